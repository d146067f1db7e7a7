"""Reads the YAML that people edit (settings, vocabulary, rules, replies) and checks it against a model."""

from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from dialogue import paths
from dialogue.errors import ConfigError, InputError
from dialogue.files.text import read_text

T = TypeVar("T")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Checked(BaseModel):
    """A model that refuses unknown keys, so that a misspelt one is not silently ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


def read_yaml(path: Path) -> Any:
    try:
        return yaml.load(read_text(path), Loader=_LOADER)
    except InputError as error:
        raise ConfigError(str(error)) from error
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{path}, line {mark.line + 1}" if mark else str(path)
        raise ConfigError(f"{place}: not valid YAML: {getattr(error, 'problem', error)}") from error


def describe(error: ValidationError) -> str:
    """Pydantic's findings on one line, each behind the key that it concerns."""
    findings = []
    for finding in error.errors()[:5]:
        message = "unknown key" if finding["type"] == "extra_forbidden" else finding["msg"]
        key = ".".join(map(str, finding["loc"]))
        findings.append(f"{key}: {message}" if key else message)
    return "; ".join(findings).replace("Value error, ", "")


def check(value: Any, shape: type[T], source: object) -> T:
    try:
        return TypeAdapter(shape).validate_python(value)
    except ValidationError as error:
        raise ConfigError(f"{source}: {describe(error)}") from error


def overlay(base: Any, changes: Any) -> Any:
    """`base` with `changes` laid over it: mappings merge, anything else is replaced."""
    if isinstance(base, dict) and isinstance(changes, dict):
        return base | {key: overlay(base.get(key), value) for key, value in changes.items()}
    return changes


def load_data(name: str, shape: type[T]) -> T:
    """A file of data/, with the user's file of the same name in the data folder laid over it."""
    source = paths.DATA / name
    value = read_yaml(source)
    if (own := paths.home() / "data" / name).is_file():
        value, source = overlay(value, read_yaml(own) or {}), own
    return check(value, shape, source)
