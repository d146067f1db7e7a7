import os

import pytest

from dialogue import paths

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The speech model is installed once; everything else that tests store goes to a folder of their own.
os.environ.setdefault("ANNAI_MODELS", str(paths.models()))

pytest_plugins = ["tests.databases", "tests.browser"]


@pytest.fixture(scope="session", autouse=True)
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ANNAI_HOME", str(folder))
        patch.delenv("ANNAI_CONFIG", raising=False)
        yield folder
