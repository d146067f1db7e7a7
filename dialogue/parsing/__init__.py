"""Bunsetsu, disfluencies and dependencies of spontaneous speech."""

from dialogue.parsing.parser import Parser
from dialogue.parsing.structure import Arc, Bunsetsu, Parse, Prefix

__all__ = ["Arc", "Bunsetsu", "Parse", "Parser", "Prefix"]
