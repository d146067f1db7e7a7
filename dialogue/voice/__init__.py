"""Joins speech to a conversation: `Voice` for recorded turns, and `live.LiveSession` for a stream."""

from dialogue.voice.partner import Partner
from dialogue.voice.voice import Voice

__all__ = ["Partner", "Voice"]
