"""The loaded parts that all conversations share."""

from pathlib import Path
from typing import Any

from dialogue.config import Config, load_config
from dialogue.conversation.conversation import Conversation
from dialogue.conversation.responding import Responder
from dialogue.conversation.rules import load_rules
from dialogue.conversation.state import State
from dialogue.conversation.understanding.interpreter import Understander
from dialogue.database import Database, open_database
from dialogue.intent import LiveMatcher
from dialogue.parsing import Parser
from dialogue.progress import Progress, silent
from dialogue.shops import ShopStore


class Assistant:
    """Load one and share it between threads; give each driver a `conversation()`."""

    def __init__(self, config: Config, database: Database, progress: Progress = silent) -> None:
        load_rules()  # so that a fault in the rules, cues or replies shows now and not in the middle of a drive
        self.config, self.database = config, database
        self.shops = ShopStore(database)
        self.parser = Parser.load(config.parser.model, config.parser.weights)
        self.matcher = LiveMatcher(database, self.parser, config.intent, progress)
        self.understander = Understander(self.shops, self.parser, self.matcher)
        self.responder = Responder(self.shops, self.parser, self.matcher, config.conversation)

    @classmethod
    def load(
        cls, db: str | Path | None = None, config: Config | str | Path | None = None, *, progress: Progress = silent
    ) -> "Assistant":
        """`db` is a database URL or an SQLite file, and `config` a settings file; both have defaults."""
        settings = config if isinstance(config, Config) else load_config(config)
        return cls(settings, open_database(str(db) if db else settings.database), progress)

    def conversation(self, state: dict[str, Any] | None = None) -> Conversation:
        """A new conversation, or the one that `state` was taken from."""
        return Conversation(self, State() if state is None else State.from_dict(state))
