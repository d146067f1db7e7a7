"""`annai serve` and `annai rasa`."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from dialogue.cli.app import ConfigOption, DbOption, app, group
from dialogue.errors import MissingPartError

if TYPE_CHECKING:
    from dialogue import Assistant

HostOption = Annotated[str, typer.Option(metavar="ADDRESS", help="Where to listen. Beyond loopback, set ANNAI_TOKEN.")]
PortOption = Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")]

rasa_app = group("Work with Rasa.")
app.add_typer(rasa_app, name="rasa")


@app.command()
def serve(
    host: HostOption = "127.0.0.1", port: PortOption = 8000, db: DbOption = None, config: ConfigOption = None
) -> None:
    """Serve the driver's page, the turn API, live audio and Rasa's REST channel."""
    from dialogue.server.app import create_app

    _serve(create_app, host, port, db, config, "The driver's page: {url}/{fragment}\nThe API: {url}/openapi.json")


@rasa_app.command()
def actions(
    host: HostOption = "127.0.0.1", port: PortOption = 5055, db: DbOption = None, config: ConfigOption = None
) -> None:
    """Run a rasa-sdk server with annai's actions."""
    try:
        from dialogue.server.rasa.action_server import create_action_server
    except ModuleNotFoundError as error:
        raise MissingPartError(f"the actions need rasa-sdk ({error}): pip install 'annai[rasa]'") from error

    _serve(create_action_server, host, port, db, config, "Rasa's action_endpoint: {url}/webhook")


def _serve(
    create: Callable[["Assistant", str | None], Any],
    host: str,
    port: int,
    db: str | None,
    config: Path | None,
    links: str,
) -> None:
    from dialogue import Assistant
    from dialogue.config import load_config
    from dialogue.server.running import run, server_token, take_port, url_of

    token = server_token(load_config(config).server)
    taken = take_port(host, port, has_token=bool(token))
    assistant = Assistant.load(db, config)
    application = create(assistant, token)
    taken.listen()
    typer.echo(links.format(url=url_of(taken), fragment="#token=YOUR_TOKEN" if token else ""))
    run(application, taken)
