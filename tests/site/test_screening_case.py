"""The screening page keeps its case: through a download, more files, Back and the language switch."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
# The soil is above the risk limit of PE 40, and the tap has 3.2 µg/l of benzene where the law allows 1.
SOIL, TAP = EXAMPLES / "soil.csv", EXAMPLES / "tap-water.csv"
CLEAN = b"sample;analyte;value;unit\nK1;benzene;<0.1;ug/l\nK2;benzene;<0.1;ug/l\n"
EXISTING = {"existing": "1", "pipe": "PE40", "length_m": "12", "ignore_hidden": "1"}


def chosen(field, file):
    return [(field, (file.name, file.read_bytes()) if isinstance(file, Path) else ("other.csv", file))]


def outcome(response):
    return response.json()["assessment"]["outcome"]


@pytest.fixture(scope="module")
def soil_page(send, form_of):
    return form_of(send(files=chosen("file", SOIL), **EXISTING))


@pytest.fixture(scope="module")
def tap_page(send, form_of, soil_page):
    return form_of(send(soil_page, files=chosen("more_drinking_water", TAP)))


def test_the_tap_water_is_asked_for_only_while_it_is_needed(soil_page, tap_page):
    text = soil_page.response.text
    assert text.index('class="opening') < text.index("Add the tap water") < text.index('class="signature')
    assert "Add the tap water" not in tap_page.response.text


def test_a_download_holds_the_answer_on_the_page_whatever_was_changed_since(send, tap_page):
    shown = send(tap_page, path="/screen.json").json()
    assert shown["assessment"]["outcome"] == "act" and shown["results"]
    changes = [
        {"existing": "0", "pipe": "", "basis": "peak"},
        {"length_m": "far", "leave_out": "1"},
        {"step": "{", "example": "1"},
        {"files": chosen("drinking_water", CLEAN) + chosen("mapping", b"decimal: .")},
        {"path": "/screen?lang=nl"},
    ]
    for change in changes:
        assert send(tap_page, format="json", **change).json() == shown, change


def test_a_download_keeps_the_mapping_of_its_answer(send, form_of):
    table = b"sample;analyte;value;unit\nA;benzene;1.700;ug/l\n"
    page = form_of(send(files=chosen("file", table) + chosen("mapping", b"decimal: ','")))
    page.choose({"The file's decimal mark": "."})
    assert send(page, format="json").json()["results"][0]["value"] == 1700


def test_a_download_is_refused_if_a_file_is_lost_or_the_case_is_damaged(send, tap_page):
    only_soil = next(value for name, value, _ in tap_page.fields if name == "carried")
    for damage in ({"carried": ""}, {"carried": only_soil}, {"answered": "{}"}):
        response = send(tap_page, format="html", **damage)
        assert response.status_code == 400 and "did not come back whole" in response.text
        assert "content-disposition" not in response.headers


def test_a_server_that_now_judges_otherwise_shows_that_instead_of_a_download(send, form_of, tap_page):
    answered = next(value for name, value, _ in tap_page.fields if name == "answered")
    response = send(tap_page, format="xlsx", answered=answered.replace('"act"', '"no_action"'))
    assert "The answer has changed" in response.text and "content-disposition" not in response.headers
    assert outcome(send(form_of(response), format="json")) == "act"


def test_the_switch_repeats_an_answer_and_a_refusal(send, form_of, tap_page):
    dutch = form_of(send(tap_page, "/screen?lang=nl", repeat="1", leave_out="1", pipe="PE80"))
    assert '<html lang="nl">' in dutch.response.text and dutch["Leidingmateriaal"] == "PE40"
    refused = form_of(send(dutch, length_m="far"))
    again = form_of(send(refused, "/screen?lang=nl", repeat="1"))
    assert "geen getal" in again.response.text
    assert outcome(send(again, "/screen.json", length_m="12")) == "act"


def test_files_are_added_replaced_and_left_out(send, tap_page):
    def tap_samples(**change):
        return len(send(tap_page, "/screen.json", **change).json()["tap"])

    assert tap_samples(files=chosen("more_drinking_water", CLEAN)) == 4
    assert tap_samples(files=chosen("more_drinking_water", TAP)) == 2
    assert tap_samples(files=chosen("drinking_water", CLEAN)) == 2
    assert tap_samples(leave_out="1") == 0


@pytest.mark.parametrize("tap", [TAP, CLEAN.replace(b"<0.1", b"3.2")], ids=["other columns", "same columns"])
def test_tap_water_can_be_added_to_a_file_whose_reading_was_confirmed(send, form_of, tap):
    wells = CLEAN.replace(b"K", b"PB").replace(b"<0.1", b"9000")
    page = form_of(send(files=chosen("file", wells), **EXISTING))
    page = form_of(send(page, step_action="confirm"))
    page = form_of(send(page, files=chosen("more_drinking_water", tap)))
    assert outcome(send(page, format="json")) == "act"
    assert outcome(send(page, "/screen.json", step_action="confirm")) == "act"


def test_how_a_sample_was_taken_holds_for_its_own_file_only(send, form_of, soil_page):
    page = form_of(send(soil_page, files=chosen("more_drinking_water", CLEAN)))
    assert 'name="standstill" value="K1"' in page.response.text
    page = form_of(send(page, standstill="K1", flushed="K2"))

    def moments(**change):
        return [sample["moment"] for sample in send(page, **change).json()["tap"]]

    assert moments(format="json") == moments(path="/screen.json") == ["standstill", "flushed"]
    assert moments(path="/screen.json", files=chosen("drinking_water", CLEAN + b"\n")) == [None, None]

    refused = send(page, flushed="K1")
    assert refused.status_code == 400 and 'name="flushed" value="K1" checked' in refused.text


def test_the_site_reaches_the_report_and_the_name_of_its_download(send, form_of):
    site = {"project": 'Café "<b>', "address": "Dorpsstraat 12", "reference": "R/7"}
    page = form_of(send(files=chosen("file", SOIL), since="2020-01-31", max_depth_m="2,5", **site))
    assert page["Project"] == site["project"] and '"<b>' not in page.response.text
    download = send(page, format="json")
    name = "screening-Cafe-b-Dorpsstraat-12-R-7.json"
    assert download.headers["content-disposition"] == f'attachment; filename="{name}"'
    asked = site | {"since": "2020-01-31", "max_depth_m": 2.5}
    assert download.json()["situation"]["site"].items() >= asked.items()


@pytest.mark.parametrize(
    ("field", "text", "label"),
    [
        ("since", "soon", "“Only samples since”"),
        ("max_depth_m", "deep", "down to a depth of, m: “deep”"),
        ("project", "x" * 201, "“Project”"),
    ],
    ids=["since", "max_depth_m", "project"],
)
def test_a_refusal_names_the_field_of_the_site(send, field, text, label):
    assert label in send(path="/screen.json", files=chosen("file", SOIL), **{field: text}).json()["error"]


def test_only_the_visitors_browser_may_keep_a_page(send, soil_page):
    for page in (soil_page.response, send(soil_page, length_m="far")):
        assert page.headers["cache-control"] == "private, no-cache" and "Cookie" not in page.headers["vary"]
    assert send(soil_page, format="html").headers["cache-control"] == "no-store"


def test_from_soil_to_tap_and_back_with_each_file_chosen_once(new_page, server_at):
    page = new_page(java_script_enabled=False)
    answer = page.locator(".opening h2")

    def downloaded_outcome():
        with page.expect_download() as download:
            page.get_by_role("button", name="JSON").click()
        return json.loads(download.value.path().read_bytes())["assessment"]["outcome"]

    page.goto(f"{server_at('/')}screen")
    page.get_by_label("Is this existing pipe at risk?").check()
    page.get_by_label("Pipe material").select_option("PE40")
    page.get_by_label("Soil or groundwater").set_input_files(SOIL)
    page.get_by_role("button", name="Screen the file").click()
    page.get_by_label("file on the tap water").set_input_files(TAP)
    page.get_by_role("button", name="Add the tap water").click()
    expect(answer).to_contain_text("take measures", ignore_case=True)

    page.get_by_role("button", name="Nederlands").click()
    expect(answer).to_contain_text("maatregelen", ignore_case=True)
    page.go_back()
    expect(answer).to_contain_text("take measures", ignore_case=True)
    page.go_back()
    expect(answer).to_contain_text("test the tap water", ignore_case=True)
    assert downloaded_outcome() == "test_tap_water"

    page.go_forward()
    page.reload()  # screens the case anew, in the language that was chosen last
    expect(answer).to_contain_text("maatregelen", ignore_case=True)
    page.get_by_label("Weglaten: tap-water.csv").check()
    assert downloaded_outcome() == "act"
