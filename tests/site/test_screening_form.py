"""The screening form: what it asks, what it ignores, and the way from a soil report to the tap."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
SOIL, TAP = EXAMPLES / "soil.csv", EXAMPLES / "tap-water.csv"
# Nothing in it says what was sampled.
BARE = b"sample;analyte;value;unit\nA;benzene;5;ug/l\n"
SOMETIMES_HIDDEN = ("length_m", "wall_mm", "distance_m", "complaints", "drinking_water")
A4_TEXT_WIDTH_PX = 680


@pytest.fixture
def post(get):
    def send(files=(("file", SOIL),), **fields):
        sent = [
            (field, (f"{i}.csv", file.read_bytes() if isinstance(file, Path) else file))
            for i, (field, file) in enumerate(files)
        ]
        return get("/screen.json", "POST", files=sent, data=fields).json()

    return send


def test_the_pipe_and_its_sizes_reach_the_screening_with_a_decimal_comma(post):
    sizes = {"length_m": "12,5", "inner_diameter_mm": "24.8", "wall_mm": " 3,6", "flow_m3_day": "0,25"}
    asked = post(existing="true", pipe="PE80", joint="welded", floating_layer="on", complaints="1", **sizes)
    situation = asked["situation"]
    assert [situation["sizes"][name] for name in sizes] == [12.5, 24.8, 3.6, 0.25]
    assert [situation[name] for name in ("pipe", "floating_layer", "complaints")] == ["PE80", True, True]
    assert asked["assessment"]["outcome"] == "test_tap_water"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"pipe": "PE40", "length_m": "1.500"}, "two different numbers"),
        ({"pipe": "PE40", "wall_mm": "3 mm"}, "not a number"),
        ({"pipe": "PE40", "existing": "perhaps"}, "existing cannot be"),
        ({"length_m": "10"}, "pipe"),
    ],
)
def test_a_field_that_cannot_be_used_is_named(post, fields, message):
    assert message in post(**fields)["error"]


def test_files_repeat_and_take_the_medium_of_their_field(post):
    air = BARE.replace(b"ug/l", b"mg/m3")
    data = post([("file", SOIL), ("file", BARE), ("soil_air", air), ("drinking_water", BARE)])
    assert {row["medium"] for row in data["results"]} == {"soil", "groundwater", "air"}
    assert [sample["verdict"] for sample in data["tap"]] == ["above"]


def test_a_file_in_a_misspelt_field_does_not_lose_its_medium(post):
    assert "“tap_water”" in post([("file", SOIL), ("tap_water", BARE)])["error"]
    assert "“tap”" in post([("tap", BARE)], existing="1", pipe="PE40")["error"]
    assert post([("report", SOIL)])["results"] == post([("file", SOIL)])["results"]


def test_only_an_existing_pipe_is_assessed_without_a_file(get, post):
    nothing = {"file": ("", b"")}
    asked = {"existing": "1", "pipe": "PE40", "complaints": "1"}
    answer = get("/screen.json", "POST", files=nothing, data=asked).json()
    assert answer["assessment"]["outcome"] == "test_tap_water"
    assert "Choose a file" in post([("drinking_water", TAP)], ignore_hidden="1")["error"]


@pytest.mark.parametrize(
    "choices",
    [{}, {"pipe": "PE40"}, {"pipe": "PE40", "size": "service-32"}, {"pipe": "PE40", "existing": "1"}],
    ids=str,
)
@pytest.mark.parametrize("server", ["/"], ids=["root"], indirect=True)
def test_a_field_acts_if_and_only_if_it_is_shown(new_page, server, choices):
    """Holds the style sheet and the server to one rule: every field is filled in before some are hidden."""
    page = new_page(java_script_enabled=False)
    page.goto(f"{server}screen")
    page.check("[name=existing][value='1']")
    page.select_option("[name=pipe]", "PE40")
    page.get_by_text("Where the tap is").click()
    for name, value in {"length_m": "7", "wall_mm": "2", "distance_m": "3"}.items():
        page.fill(f"[name={name}]", value)
    page.check("[name=complaints]")
    page.set_input_files("[name=file]", SOIL)
    page.set_input_files("[name=drinking_water]", TAP)
    page.select_option("[name=size]", choices.get("size", ""))
    page.select_option("[name=pipe]", choices.get("pipe", ""))
    page.check(f"[name=existing][value='{choices.get('existing', 0)}']")
    shown = {name: page.is_visible(f"[name={name}]") for name in SOMETIMES_HIDDEN}
    page.get_by_role("button", name="Screen the file").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="JSON").click()
    data = json.loads(download.value.path().read_bytes())
    situation, sizes = data["situation"], data["situation"]["sizes"] or {}
    acts = {
        "length_m": sizes.get("length_m") == 7,
        "wall_mm": sizes.get("wall_mm") == 2,
        "distance_m": situation["sampling"]["distance_m"] == 3,
        "complaints": situation["complaints"],
        "drinking_water": bool(data["tap"]),
    }
    assert acts == shown
    assert (acts["length_m"], acts["complaints"]) == ("pipe" in choices, "existing" in choices)


def test_from_a_soil_report_through_the_sampling_plan_to_the_tap(new_page, server, violations):
    # In English on a desktop, and under the prefix in Dutch on a phone.
    dutch = "pipes" in server
    width = 360 if dutch else 1280
    page = new_page(locale="nl" if dutch else "en", viewport={"width": width, "height": 800})

    def submit(button="form.screening button"):
        page.locator(button).first.click()
        expect(page.locator(".opening h2")).to_be_in_viewport()
        assert page.evaluate("document.documentElement.scrollWidth") <= width and violations(page) == []

    page.goto(f"{server}screen")
    page.check("[name=existing][value='1']")
    page.select_option("[name=pipe]", "PE40")
    expect(page.locator("[name=size] [value=pvc-110]")).to_have_attribute("hidden", "")
    page.fill("[name=length_m]", "12,0")
    page.set_input_files("[name=file]", SOIL)
    submit()
    expect(page.locator(".opening h2")).to_contain_text("kraanwater" if dutch else "test the tap water")
    expect(page.locator(".path li").last).to_contain_text("Stap 4" if dutch else "Step 4")
    # 12 m of 19.6 mm holds 3.62 l; a bottle of 1 l from the middle starts after 1.3 l.
    expect(page.locator(".plan")).to_contain_text("1,3" if dutch else "1.3")

    expect(page.locator("[name=length_m]")).to_have_value("12,0")
    page.set_input_files("#add-tap-water input", TAP)
    submit("#add-tap-water button")
    expect(page.locator(".opening.unsuitable")).to_contain_text("3,2 µg/l" if dutch else "3.2 µg/l")
    expect(page.locator(".path li").last).to_contain_text("Stap 5" if dutch else "Step 5")
    expect(page.locator("h3.tap .badge")).to_have_class(["badge above", "badge below"])

    page.set_viewport_size({"width": A4_TEXT_WIDTH_PX, "height": 800})
    page.emulate_media(media="print")
    expect(page.locator(".signature")).to_be_visible()
    expect(page.locator("form.screening")).to_be_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") <= A4_TEXT_WIDTH_PX
