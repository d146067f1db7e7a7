"""Bunsetsu, disfluencies and dependencies of spontaneous speech."""

from dialogue.parsing.parser import Parser
from dialogue.parsing.retokenise import tokenise_speech
from dialogue.parsing.structure import Arc, Bunsetsu, Parse, Prefix

__all__ = ["Arc", "Bunsetsu", "Parse", "Parser", "Prefix", "tokenise_speech"]
