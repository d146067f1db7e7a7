"""The driver's page, and what it needs to know at its start."""

from typing import Any

from fastapi import APIRouter
from fastapi.responses import FileResponse

from dialogue.server.service import Served
from dialogue.server.web import STATIC
from dialogue.shops import ShopStore
from dialogue.woz.keywords import intent_groups

FOLDER = STATIC / "driver"
_TOWN, _COUNTRY = 0.05, 20  # degrees each way

router = APIRouter(include_in_schema=False)


@router.get("/")
def page() -> FileResponse:
    return FileResponse(FOLDER / "index.html")


@router.get("/page/settings")
def settings(service: Served) -> dict[str, Any]:
    config, shops = service.assistant.config, service.assistant.shops
    return {
        "position": config.position,
        "nearest_shop": _nearest_if_far(shops, *config.position),
        "listening": config.speech.listening,
        "invented": shops.is_demo,
        "attributions": list(dict.fromkeys(source.attribution for source in shops.sources() if source.attribution)),
        "intents": intent_groups(),
        "edit_examples": config.server.edit_examples,
    }


def _nearest_if_far(shops: ShopStore, lat: float, lon: float) -> tuple[float, float] | None:
    """After importing another town's shops, the page would open on an empty map with no way to find them."""
    for reach in (_TOWN, _COUNTRY):
        if nearest := shops.within(lat - reach, lon - reach, lat + reach, lon + reach, 1):
            return None if reach == _TOWN else nearest[0].position
    return None
