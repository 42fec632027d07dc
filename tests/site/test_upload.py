"""Screening on the site."""

import io
from contextlib import closing
from http.client import HTTPConnection

import httpx
import openpyxl
import pytest

from permea.datasette_plugins.pages.screen import LIMITS
from permea.datasette_plugins.workers import screening_job
from permea.datasette_plugins.workers.forms import Upload
from permea.db import connect

# Tabel 2 gives ethylbenzene a mean limit of 270 µg/l for PE 40, and a far higher one for PE 80.
REPORT = "Monster;Parameter;Waarde;Eenheid\nPB 1;ethylbenzeen;380,5;µg/l\n".encode("cp1252")
COOKIES = {"cookie": "ds_csrftoken=x; other={broken"}


@pytest.fixture
def post(get):
    def send(content=REPORT, path="/screen", name="lab.csv", **fields):
        return get(path, "POST", files={"file": (name, content)}, data=fields, headers=COOKIES)

    return send


def test_a_program_gets_the_verdicts_as_json(post):
    response = post(path="/screen.json")
    verdicts = {row["material"]: (row["value"], row["verdict"]) for row in response.json()["results"]}
    assert (verdicts["PE40"], verdicts["PE80"]) == ((380.5, "above"), (380.5, "below"))
    assert response.headers["access-control-allow-origin"] == "*"
    assert response.headers["cache-control"] == "no-store"


def test_options_reach_the_screening(post):
    soil = b"sample;analyte;value\nB1;benzeen;3\n"
    data = post(soil, "/screen.json", unit="mg/kg", organic_matter_pct="7,5", basis="peak").json()
    assert (data["basis"], data["results"][0]["value"]) == ("peak", 4)


def test_downloads(post):
    assert post(format="csv").content.startswith(b"\xef\xbb\xbfsample,")
    assert "Advice" in openpyxl.load_workbook(io.BytesIO(post(format="xlsx").content)).sheetnames
    page = post(format="html", name='a"\r\nb.csv')
    assert page.headers["content-disposition"] == 'attachment; filename="screening.html"'
    assert page.text.startswith("<!doctype html>")


def test_what_a_visitor_sends_stays_text(post):
    markup = "<img src=x onerror=alert(1)>"
    shown = post(REPORT.replace(b"PB 1", markup.encode()), name=f"{markup}.csv")
    refused = post(sheet=f'">{markup}', unit=markup)
    assert (shown.status_code, refused.status_code) == (200, 400)
    for response in (shown, refused):
        assert "&lt;img" in response.text and "<img" not in response.text


@pytest.mark.parametrize(
    ("content", "fields", "message"),
    [
        (b"", {}, "empty"),
        (REPORT.replace(b"380,5", b"1.700").replace(b";", b"\t"), {}, "C2"),
        (REPORT, {"basis": "worst"}, "choose from mean, peak"),
        (REPORT, {"bassis": "peak"}, "no option “bassis”"),
        (REPORT, {"organic_matter_pct": "much"}, "percentage"),
    ],
)
def test_a_refusal_names_its_cause(post, content, fields, message):
    response = post(content, "/screen.json", **fields)
    assert response.status_code == 400 and message in response.json()["error"]


@pytest.mark.parametrize("content_type", ["", "text/csv", "multipart/form-data", "application/octet-stream"])
def test_only_a_form_is_taken(get, content_type):
    response = get("/screen.json", "POST", content=REPORT, headers={"content-type": content_type})
    assert response.status_code == 400 and "multipart/form-data" in response.json()["error"]


def form(content):
    request = httpx.Request("POST", "http://site", files={"file": ("lab.csv", content)})
    return request.read(), request.headers["content-type"]


def test_a_form_that_was_cut_short_is_not_screened(get):
    body, content_type = form(REPORT)
    response = get("/screen.json", "POST", content=body[:-50], headers={"content-type": content_type})
    assert response.status_code == 400 and "form is incomplete" in response.json()["error"]


def test_too_large_an_upload_is_refused_whether_it_states_its_size_or_not(get, post):
    async def endless():
        while True:
            yield bytes(1_000_000)

    for response in (post(bytes(21_000_000)), get("/screen", "POST", content=endless())):
        assert response.status_code == 413 and "20 MB" in response.text


def test_a_large_upload_never_reaches_the_disk(database, monkeypatch):
    screening_job.start(connect(database).serialize())
    # The first screening imports SciPy, which needs the names that are removed below.
    screening_job.screen_form(Upload(*form(REPORT), "json", "en", "/"))
    for name in ("TemporaryFile", "NamedTemporaryFile", "mkstemp"):
        monkeypatch.delattr(f"tempfile.{name}")
    remarks = b"PB 1;zink;1;ug/l;" + b"x" * 1000 + b"\n"
    report = REPORT.replace(b"Eenheid", b"Eenheid;Opmerking") + remarks * 3000
    outcome = screening_job.screen_form(Upload(*form(report), "json", "en", "/"))
    assert outcome.error is None and b'"verdict": "above"' in outcome.content


@pytest.mark.parametrize("server", ["/"], ids=["root"], indirect=True)
def test_uploads_under_way_hold_up_no_other_visitor(server):
    body, content_type = form(REPORT)
    headers = {"content-type": content_type, "content-length": str(len(body))}
    slow = [HTTPConnection(httpx.URL(server).netloc.decode(), timeout=60) for _ in range(LIMITS.at_once)]
    for connection in slow:
        connection.request("POST", "/screen.json", body[:10], headers)
    assert httpx.get(f"{server}substances/benzene", timeout=60).status_code == 200
    assert httpx.post(f"{server}screen.json", content=body, headers=headers).status_code == 503
    for connection in slow:
        with closing(connection):
            connection.send(body[10:])
            assert connection.getresponse().status == 200


def test_an_upload_in_chromium_with_cookies(server, page, violations):
    page.context.add_cookies([{"name": "other", "value": "1", "url": server}])
    page.goto(f"{server}?lang=en")
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Screening").click()
    assert violations(page) == []
    page.get_by_label("Soil or groundwater").set_input_files(
        {"name": "lab.csv", "mimeType": "text/csv", "buffer": REPORT}
    )
    page.get_by_role("button", name="Screen the file").click()
    assert "PE 40" in page.locator(".answer.unsuitable").inner_text()
    assert violations(page) == []
    page.get_by_role("link", name="270", exact=True).first.click()
    assert "270" in page.locator(".selected").inner_text()

    page.goto(f"{server}screen")
    page.get_by_role("button", name="Try a made-up report").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Workbook").click()
    assert download.value.suggested_filename == "screening.xlsx"


def test_aliases_come_as_lines_or_as_repeated_fields(post):
    content = b"sample;analyte;value;unit\nA;naphtalene;1;ug/l\nA;benzne;1;ug/l\nA;tolueen;1;ug/l\n"
    pairs = ["naphtalene=naphthalene", "benzne=benzene"]
    for alias in (pairs, "\r\n".join([*[""] * 150, *pairs])):
        results = post(content, "/screen.json", alias=alias).json()["results"]
        assert {"naphthalene", "benzene"} <= {row["substance"] for row in results}
    assert post(content, alias="a=b\n" * 6000).status_code == 400
