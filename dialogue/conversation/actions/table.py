"""The actions that transfer rules can name."""

from collections.abc import Callable
from functools import partial

from dialogue.conversation.actions import acting, facts, finding, opening, questions, results, steering
from dialogue.conversation.actions.scene import Outcome, Scene

Action = Callable[[Scene], Outcome]

# Short enough to be answered for each of several shops.
_SHORT: dict[str, facts.Fact] = {
    "tell_parking": facts.parking,
    "tell_parking_capacity": facts.parking_capacity,
    "tell_parking_price": facts.parking_price,
    "tell_hours": opening.hours,
    "tell_open_now": opening.open_now,
    "tell_closed_days": opening.closed_days,
    "tell_distance": facts.distance,
    "tell_travel_time": facts.travel_time,
    "tell_budget": facts.budget,
    "tell_rating": facts.rating,
    "tell_genre": facts.genre,
    "tell_facility": facts.facility,
}

ACTIONS: dict[str, Action] = {
    "search": finding.search,
    "refine": finding.refine,
    "search_parking": finding.search_parking,
    "more_results": finding.more_results,
    "tell_names": results.tell_names,
    "tell_count": results.tell_count,
    "tell_nearest": partial(results.compare, "nearest"),
    "tell_cheapest": partial(results.compare, "cheapest"),
    "recommend": partial(results.compare, "best_rated"),
    **{name: partial(questions.answer_for_each, fact) for name, fact in _SHORT.items()},
    "tell_location": partial(questions.answer_for_one, facts.location),
    "tell_phone": partial(questions.answer_for_one, facts.phone),
    "tell_menu": partial(questions.answer_from_menu, facts.menu),
    "tell_menu_price": partial(questions.answer_from_menu, facts.menu_price),
    "select": acting.select,
    "guide": acting.guide,
    "cancel_guide": acting.cancel_guide,
    "offer_cancel": acting.offer_cancel,
    "call": acting.call,
    "offer_call": acting.offer_call,
    "repeat": steering.repeat,
    "back": steering.back,
    "restart": steering.restart,
    "decline": steering.decline,
    "ask_again": steering.ask_pending,
    "help": steering.explain,
    "end": steering.end,
}
