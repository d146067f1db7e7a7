"""Steering the talk."""

from dataclasses import replace

from dialogue.conversation.actions.references import referring_kind
from dialogue.conversation.actions.scene import Outcome, Scene
from dialogue.conversation.actions.searching import offering
from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import NOTHING, Phrase, say
from dialogue.conversation.state import Frame


def repeat(scene: Scene) -> Outcome:
    if not (last := scene.state.last_reply):
        return Outcome(scene.state, "ask_what", say("nothing_to_repeat"), say("ask_what"), aside=True)
    shops = tuple(scene.shops(last.shops))
    search = scene.state.frame if shops else None
    return Outcome(scene.state, last.intent, Phrase(last.text, last.spoken), shops=shops, search=search, aside=True)


def back(scene: Scene) -> Outcome:
    state, frames = scene.state, _earlier_frames(scene)
    if not frames:
        return Outcome(state, "acknowledge", say("declined" if state.waiting else "nothing_earlier"))
    frame, state = frames[-1], replace(state, frames=frames)
    if not (shops := tuple(scene.shops(frame.offered))):
        return Outcome(state, "acknowledge", say("went_back.empty"))
    statement = say("went_back", shops=wording.offers(shops, scene.situation, frame.conditions))
    if len(shops) > 1 and (focus := scene.shops((frame.focus,))):
        statement += say("went_back.focus", shop=wording.name(focus[0]))
    return Outcome(state, offering(shops), statement, shops=shops, search=frame)


def _earlier_frames(scene: Scene) -> tuple[Frame, ...]:
    """The stack down to the frame that the driver wants back."""
    frames, words = scene.state.frames, scene.slots.words
    if not frames:
        return ()
    present, earlier = frames[-1], [(depth, frame) for depth, frame in enumerate(frames[:-1], 1) if frame.offered]
    if kind := referring_kind(scene):
        earlier = [(d, f) for d, f in earlier if all(map(kind.covers, scene.shops(f.offered)))] or earlier
    elif words.has("earlier_search"):
        earlier = [(d, f) for d, f in earlier if f.conditions != present.conditions] or earlier
    if earlier:
        steps = 2 if words.has("two_back") else len(earlier) if scene.slots.ordinal == 1 else 1
        return frames[: earlier[-min(steps, len(earlier))][0]]
    return (*frames[:-1], replace(present, focus=None)) if present.focus and len(present.offered) > 1 else ()


def restart(scene: Scene) -> Outcome:
    """Forgets the searches. Guidance goes on, since only the driver's word stops it."""
    state = replace(scene.state, frames=(), talked_about=())
    return Outcome(state, "ask_what", say("restarted"), say("ask_what"))


def decline(scene: Scene) -> Outcome:
    """Drops whatever was asked; a shop that the driver turns down leaves the focus."""
    state, frame = scene.state, scene.state.frame
    if frame and frame.focus and len(frame.offered) > 1 and scene.slots.words.has("this_shop"):
        state = replace(state, frames=(*state.frames[:-1], replace(frame, focus=None)))
    return Outcome(state, "acknowledge", say("declined"))


def ask_pending(scene: Scene) -> Outcome:
    """はい is no answer to "which?"."""
    waiting = scene.state.waiting
    shops = tuple(scene.shops(waiting.shops)) if waiting else ()
    if not shops:
        return Outcome(scene.state, "ask_what", question=say("ask_what"), aside=True)
    question = wording.which(shops, wording.names(shops))
    return Outcome(scene.state, "ask_which", question=question, shops=shops, aside=True)


def explain(scene: Scene) -> Outcome:
    statement = say("help.with_shop" if scene.state.frames else "help")
    return Outcome(scene.state, "help", statement + (say("note.demo") if scene.store.is_demo else NOTHING), aside=True)


def end(scene: Scene) -> Outcome:
    return Outcome(scene.state, "farewell", say("farewell"), ends=True)
