"""The step in which a visitor corrects how a laboratory's file was read."""

import html
import re

import pytest
import yaml
from playwright.sync_api import expect

# Tabel 2 gives ethylbenzene a mean limit of 270 µg/l for PE 40: 1.700 is above it or far below.
UNREAD = (
    "Plek;Wat;Hoeveel;Eenheid;Qualifier\n"
    "PB 1;ethylbenzeen;1.700;µg/l;\n"
    "PB 1;tolueen;12;µg/l;ZQ\n"
    "PB 1;bnzeen;3;µg/l;\n"
    "PB 2;ethylbenzeen;4;µg/l;\n"
).encode()
PLAIN = b"sample;analyte;value;unit\nA;benzene;5;ug/l\nA;toluene;7;ug/l\n"
ANSWERS = {
    "The flag “ZQ”": "below",
    "The name “bnzeen”": "benzene",
    "The file's decimal mark": ",",
}
ROLES = {"Read as a": "long", "Role of the column “Plek”": "sample"}


@pytest.fixture
def upload(send):
    return lambda content, name="lab.csv", **fields: send(files=[("file", (name, content))], **fields)


def values(response):
    return {(r["sample"], r["substance"]): r["value"] for r in response.json()["results"]}


def problem(response):
    return html.unescape(re.search(r'role="alert">(.*?)</p>', response.text, re.DOTALL)[1])


def test_all_questions_come_at_once_and_none_is_answered_for_the_user(upload, send, form_of):
    form = form_of(upload(UNREAD, pipe="PE40", length_m="12,5"))
    assert form.response.status_code == 400
    assert [form[label] for label in ANSWERS] == ["", "", ""]
    assert send(form, step_action="confirm").status_code == 400

    answer = form_of(send(form.choose(ROLES | ANSWERS), step_action="confirm"))
    assert answer.response.status_code == 200
    data = send(answer, path="/screen.json")
    assert (values(data)["PB 1", "ethylbenzene"], values(data)["PB 1", "benzene"]) == (1700, 3)
    assert data.json()["situation"]["sizes"]["length_m"] == 12.5


def test_answers_of_earlier_steps_hold_and_can_be_changed(upload, send, form_of):
    form = form_of(upload(UNREAD)).choose(ROLES)
    for label, answer in ANSWERS.items():
        form = form_of(send(form.choose({label: answer}), step_action="confirm"))
    assert {label: form[label] for label in ANSWERS} == ANSWERS
    changed = send(form.choose({"The file's decimal mark": "."}), path="/screen.json")
    assert values(changed)["PB 1", "ethylbenzene"] == 1.7
    assert send(form, step_action="forget").status_code == 400


def test_a_mistake_elsewhere_in_the_form_loses_neither_the_file_nor_the_choices(upload, send, form_of):
    form = form_of(upload(UNREAD)).choose(ROLES | ANSWERS)
    mistaken = form_of(send(form, step_action="confirm", pipe="PE40", length_m="far"))
    assert mistaken.response.status_code == 400
    assert values(send(mistaken, length_m="8", path="/screen.json"))["PB 1", "ethylbenzene"] == 1700


def test_a_typed_name_that_is_unknown_too_can_be_corrected(upload, send, form_of):
    form = form_of(upload(UNREAD)).choose(ROLES | ANSWERS | {"Or another substance": "qqqq"})
    again = form_of(send(form, step_action="confirm"))
    assert "qqqq" in problem(again.response)
    corrected = send(again.choose({"Or another substance": "benzeen"}), path="/screen.json")
    assert values(corrected)["PB 1", "benzene"] == 3


def test_a_changed_role_is_used(upload, send, form_of):
    form = form_of(upload(b"sample;analyte;value;second;unit\nA;benzene;5;50;ug/l\nA;toluene;7;70;ug/l\n"))
    form.choose({"Role of the column “value”": "ignored", "Role of the column “second”": "result"})
    assert values(send(form, path="/screen.json")) == {("A", "benzene"): 50, ("A", "toluene"): 70}


def test_a_guess_is_the_users_mapping_only_once_it_is_confirmed(upload, send, form_of):
    form = form_of(upload(PLAIN))
    assert '<details id="reading" class="mapping-step screen-only">' in form.response.text
    assert "your mapping" not in send(form).text
    assert "your mapping" in send(form, step_action="confirm").text


def test_choices_are_not_applied_to_a_file_that_replaces_theirs(upload, send, form_of):
    answer = form_of(send(form_of(upload(UNREAD)).choose(ROLES | ANSWERS), step_action="confirm"))
    other = form_of(send(answer, files=[("file", ("other.csv", UNREAD.replace(b"PB", b"MW")))]))
    assert (other.response.status_code, other["The file's decimal mark"]) == (400, "")


def test_a_file_of_another_kind_can_be_added_to_one_that_has_a_mapping(upload, send, form_of):
    answer = form_of(send(form_of(upload(UNREAD)).choose(ROLES | ANSWERS), step_action="confirm"))
    both = form_of(send(answer, files=[("soil_air", ("air.csv", PLAIN.replace(b"ug/l", b"mg/m3")))]))
    found = values(send(both, step_action="confirm", path="/screen.json"))
    assert found["PB 1", "ethylbenzene"] == 1700 and ("A", "benzene") in found


def test_the_mapping_is_downloaded_while_refused_and_sent_again(upload, send, form_of):
    form = form_of(upload(UNREAD)).choose({"The flag “ZQ”": "below"})
    download = send(form, step_action="download")
    assert download.headers["content-disposition"] == 'attachment; filename="mapping.yaml"'
    assert yaml.safe_load(download.text)["flags"] == {"ZQ": "below"}

    mapping = send(form.choose(ROLES | ANSWERS), step_action="download").content
    files = [("file", ("next.csv", UNREAD.replace(b"1.700", b"2.500"))), ("mapping", ("m.yaml", mapping))]
    assert values(send(path="/screen.json", files=files))["PB 1", "ethylbenzene"] == 2500
    files[1] = ("mapping", ("m.yaml", mapping + b"#" * 200_000))
    assert "200 kB" in problem(send(files=files))


def test_a_program_gets_the_mapping_with_a_refusal(upload):
    refusal = upload(UNREAD, path="/screen.json").json()
    assert "ZQ" in yaml.safe_load(refusal["mapping"])["flags"] and "step" not in refusal


@pytest.mark.parametrize(
    "damage",
    [
        {"step": "{"},
        {"step": '{"files": [], "mapping": 3}'},
        {"step_role": "result"},
        {"step_layout": "sideways"},
        {"step_action": "guess"},
    ],
    ids=str,
)
def test_a_damaged_step_is_refused_and_the_file_is_kept(upload, send, damage, form_of):
    refused = form_of(send(form_of(upload(PLAIN)), **damage))
    assert refused.response.status_code == 400
    assert values(send(refused, path="/screen.json"))["A", "benzene"] == 5


def test_several_wide_files_are_confirmed_at_once(send, form_of):
    def wide(letter):
        samples = ";".join(f"{letter}{number}" for number in range(300))
        return f"Parameter;Eenheid;{samples}\nbenzeen;ug/l{';5' * 300}\ntolueen;ug/l{';7' * 300}\n".encode()

    form = form_of(send(files=[("file", (f"{letter}.csv", wide(letter))) for letter in ("PB", "MW")]))
    assert len(values(send(form, step_action="confirm", path="/screen.json"))) == 2 * 300 * 2


def test_the_files_text_stays_text_in_the_step(upload, send, form_of):
    markup = "<img src=x onerror=alert(1)>'"
    content = UNREAD.replace(b"Wat", markup.encode()).replace(b"bnzeen", markup.encode())
    first = upload(content, f"{markup}.csv")
    second = send(form_of(first).choose({"Or another substance": f'">{markup}'}), step_action="confirm")
    for response in (first, second):
        assert "&lt;img" in response.text and "<img" not in response.text


@pytest.mark.parametrize("content", [b"", b"\xff\xd8\xff\xe0\x00\x10JFIF\x00" + bytes(99), b"%PDF-1.7\n\x00"])
def test_what_is_no_table_gets_a_dutch_sentence_and_no_step(upload, content):
    response = upload(content, path="/screen?lang=nl")
    assert re.fullmatch(r"Er is niets getoetst: .*laboratorium.*\.", problem(response))
    assert not re.search(r"\b(the|file|ask)\b", problem(response)) and "step_action" not in response.text


def test_a_refusal_names_the_label_of_the_field(upload):
    assert "the field “Decimal mark”" in problem(upload(PLAIN.replace(b";5;", b";1.700;")))


def test_from_a_refused_file_to_an_answer_in_dutch(new_page, server_at, violations):
    page = new_page(locale="nl", viewport={"width": 360, "height": 800})
    page.goto(f"{server_at('/')}screen")
    page.set_input_files("[name=file]", {"name": "lab.csv", "mimeType": "text/csv", "buffer": UNREAD})
    page.locator("form.screening button").first.click()
    expect(page.get_by_role("alert")).to_contain_text("Er is niets getoetst")
    expect(page.locator(".first-rows")).to_contain_text("Hoeveel")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360 and violations(page) == []

    page.get_by_label("Gelezen als een").select_option("long")
    for heading, role in {"Plek": "sample", "Wat": "analyte", "Hoeveel": "result"}.items():
        page.get_by_label(f"Rol van de kolom ‘{heading}’").select_option(role)
    page.get_by_label("ZQ").select_option("below")
    page.get_by_label("Of een andere stof").fill("benzeen")
    page.get_by_label("Het decimaalteken van het bestand").select_option(",")
    page.get_by_role("button", name="Bevestigen en toetsen").click()
    expect(page.locator(".answer.unsuitable")).to_contain_text("PE 40")
    expect(page.locator("main")).to_contain_text("1.700")
    expect(page.locator(".answer.unsuitable")).to_contain_text("PB 1")
    expect(page.locator(".first-rows")).to_be_hidden()
