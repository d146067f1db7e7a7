"""The driver's page in real Chromium, at 800×480."""

import re

import pytest
from playwright.sync_api import expect

from dialogue import Assistant
from dialogue.speech.audio import Audio, join_audio, write_audio
from tests.browser import Server
from tests.server.town import RAMEN, SPOKEN_SEARCH, client_for, town_database, with_settings

TOKEN = "only-for-this-test"
MARKUP = "<img src=x onerror=alert(1)>"
SCREEN = {"width": 800, "height": 480}
OSM_SHOP = (
    '<osm version="0.6"><node id="1" version="1" lat="35.1705" lon="136.9005"><tag k="amenity" v="pharmacy"/>'
    '<tag k="name" v="&lt;b&gt;薬局&lt;/b&gt;"/></node></osm>'
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    (folder / "shop.osm").write_text(OSM_SHOP, encoding="utf-8")
    (folder / "config.yml").write_text(f"position: [35.17, 136.9]\nserver: {{token: {TOKEN}}}", encoding="utf-8")
    url = town_database(folder / "town.db", folder / "shop.osm")
    with Server("serve", "--db", url, "--config", folder / "config.yml") as server:
        yield server


@pytest.fixture
def drive(server, open_page):
    def start(**options):
        page = open_page(f"{server.url}/#token={TOKEN}", viewport=SCREEN, **options)
        expect(page.locator("#talk")).to_be_enabled(timeout=300_000)
        return page

    return start


@pytest.fixture(scope="module")
def recording(voice, tmp_path_factory):
    path = tmp_path_factory.mktemp("microphone") / "search.wav"
    write_audio(join_audio([Audio.silence(0.7), voice.speak(SPOKEN_SEARCH), Audio.silence(1)], 48_000), path)
    return path


def type_turn(page, text):
    page.fill("#text", text)
    page.press("#text", "Enter")
    expect(page.locator("#heard")).to_have_text(text)


def expect_cards(page, *names):
    expect(page.locator(".card .name")).to_have_text(list(names))
    expect(page.locator("#map .pin")).to_have_count(len(names))


def expect_ramen(page):
    expect_cards(page, "麺屋こがらし", "らーめん八雲堂", "中華そば青嵐")


def test_a_tap_and_a_spoken_request(drive, recording):
    page = drive(microphone=recording)
    page.click("#talk")
    expect_ramen(page)
    expect(page.locator("#talk")).to_have_attribute("data-state", "speaking")
    page.click("#talk")  # cuts the reply short, and listens on
    expect(page.locator("#talk")).to_have_attribute("data-state", "listening")
    page.click("#talk")
    expect(page.locator("#talk")).to_have_attribute("data-state", "idle")
    page.click("#explain-toggle")
    expect(page.locator("#explanation")).to_contain_text("音声認識")


def test_holding_the_button(drive, recording):
    page = drive(microphone=recording)
    page.hover("#talk")
    page.mouse.down()
    expect(page.locator("#heard")).to_contain_text("ラーメン")
    expect(page.locator(".card")).to_have_count(0)
    page.mouse.up()
    expect_ramen(page)


def test_typing_touching_and_a_restart_in_the_middle(drive, server):
    page = drive()
    page.click("#talk")
    expect(page.locator("#trouble")).to_contain_text("マイクを使えません")
    type_turn(page, RAMEN)
    expect_ramen(page)
    for part in page.locator(".card, #talk, #reply, #text, #tools button, .pin, .car").all():
        expect(part).to_be_in_viewport(ratio=0.99)
    assert page.locator("#reply").evaluate("node => node.scrollHeight <= node.clientHeight + 1")

    server.kill()
    expect(page.locator("#trouble")).to_contain_text("接続が切れました")
    server.start()
    expect(page.locator("#talk")).to_be_enabled(timeout=300_000)

    page.click(".card >> nth=1")
    expect(page.locator(".card.chosen .name")).to_have_text("らーめん八雲堂")
    type_turn(page, "そこに電話して")
    expect(page.locator("#calling")).to_have_attribute("href", "tel:0520001002")
    type_turn(page, "豚骨一番星に案内して")
    expect(page.locator("#guidance")).to_have_text("目的地：豚骨一番星")
    expect_cards(page, "豚骨一番星")
    type_turn(page, "案内をやめて")
    expect(page.locator("#guidance")).to_be_hidden()


def test_the_car_is_where_the_browser_or_a_click_says(drive):
    page = drive(geolocation={"latitude": 35.203, "longitude": 136.9}, permissions=["geolocation"])
    expect(page.locator("#map")).to_contain_text("駅")
    type_turn(page, RAMEN)
    expect_cards(page, "駅前ラーメンつばめ", "つけ麺みなづき", "豚骨一番星")
    pin = page.locator(".pin", has_text="3").bounding_box()
    page.mouse.click(pin["x"] + pin["width"] / 2, pin["y"] + pin["height"])
    expect(page.locator("#locate")).to_have_attribute("aria-pressed", "false")
    type_turn(page, "この近くのラーメン屋を探して")
    expect(page.locator(".card .name").first).to_have_text("豚骨一番星")


def test_teaching_in_the_explain_panel_and_markup_stays_text(drive):
    page = drive()
    expect(page.locator("#attribution")).to_contain_text("OpenStreetMap")
    expect(page.locator("#invented")).to_be_hidden()
    type_turn(page, "近くの薬局を探して")
    expect_cards(page, "<b>薬局</b>")
    type_turn(page, MARKUP)
    type_turn(page, "いつものやつ頼むわ")

    page.click("#explain-toggle")
    expect(page.locator(".tree")).to_contain_text("頼むわ")
    page.select_option("#teach select", "search")
    page.fill("[name=genre]", "カレー")
    page.fill("[name=reply]", MARKUP)
    page.click("#teach button")
    expect(page.locator("#own")).to_contain_text(MARKUP)
    type_turn(page, "いつものやつ頼むわ")
    expect_cards(page, "カレーの店ガネーシャ")
    assert page.locator("img, b").count() == 0

    page.select_option("#own select", "help")
    expect(page.locator("#taught")).to_contain_text("変更")
    type_turn(page, "いつものやつ頼むわ")
    expect(page.locator("#explanation")).to_contain_text("意図：使い方")
    page.click("#own button")
    expect(page.locator("#own li")).to_have_count(0)


def test_night_colours_and_a_missing_token(drive, server, open_page):
    page = drive(color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", re.compile(r"rgb\(\d\d, "))
    page.click("#theme")
    expect(page.locator("body")).to_have_css("background-color", re.compile(r"rgb\(2\d\d, "))
    expect(open_page(server.url).locator("#trouble")).to_contain_text("トークンが必要です")


def test_the_page_is_told_of_invented_shops_and_of_a_far_town(assistant, tmp_path):
    assert client_for(Assistant.load(tmp_path / "new.db")).get("/page/settings").json()["invented"]
    in_kyoto = with_settings(assistant)
    in_kyoto.config = in_kyoto.config.model_copy(update={"position": (35.0, 135.76)})
    assert client_for(in_kyoto).get("/page/settings").json()["position"] == pytest.approx([35.18, 136.9], abs=0.01)
