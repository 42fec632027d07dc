import json
import shutil
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from functools import cache
from html.parser import HTMLParser
from urllib.parse import urlencode

import httpx
import jsonschema_rs
import pytest
from anyio.from_thread import start_blocking_portal
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

from permea.datasette_plugins import create_app
from permea.datasette_plugins.api.openapi import ALL_PAGES

# Features of Chromium to switch off. This list replaces Playwright's, so it repeats those that matter here.
UNUSED = [
    # These start extra processes for each new window, which costs a third of a test's time.
    *("SpareRendererForSitePerProcess", "PreloadTopChromeWebUI", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup"),
    # These use the network.
    *("MediaRouter", "OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch", "AimEnabled"),
    *("HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "LensOverlay"),
    # These get in the way of Playwright.
    *("PaintHolding", "DestroyProfileOnBrowserClose", "ThirdPartyStoragePartitioning"),
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "AvoidCorsURLLoaderRestartOnRedirect"),
]


@pytest.fixture(scope="session")
def portal():
    """An event loop in a thread of its own: once a browser test has run, Playwright's occupies this one."""
    with start_blocking_portal() as loop:
        yield loop


@pytest.fixture(scope="session")
def client_for(portal):
    """Gives, for a database, a function that makes a request to the site within this process."""

    def client(database, **options):
        app = portal.call(lambda: create_app(database, **options).app())

        async def request(path, method, details):
            async with httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://site") as http:
                return await http.request(method, path, **details)

        return lambda path, method="GET", **details: portal.call(request, path, method, details)

    return client


@pytest.fixture(scope="session")
def get(client_for, database):
    return client_for(database)


class Form(HTMLParser):
    """The fields that a browser without JavaScript would send, as [name, value, label]."""

    def __init__(self, response):
        super().__init__()
        self.response, self.fields, self._label = response, [], ""
        self.feed(response.text.partition("<main")[2])

    def handle_data(self, data):
        self._label = data.strip() or self._label

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        is_unsent = given.get("type") == "file" or (
            given.get("type") in ("checkbox", "radio") and "checked" not in given
        )
        if tag == "select":
            self.fields.append([given["name"], None, given.get("aria-label", self._label)])
        elif tag == "option" and (self.fields[-1][1] is None or "selected" in given):
            self.fields[-1][1] = given["value"]
        elif tag == "input" and not is_unsent:
            self.fields.append([given["name"], given.get("value", ""), self._label])

    def __getitem__(self, label):
        return next(value for _, value, text in self.fields if text == label)

    def choose(self, choices):
        for label, value in choices.items():
            next(field for field in self.fields if field[2] == label)[1] = value
        return self


@pytest.fixture(scope="session")
def form_of():
    """Reads the form in a response."""
    return Form


@pytest.fixture(scope="session")
def send(get):
    """Posts a Form, with other values for some fields."""

    def post(form=None, path="/screen", files=(), **fields):
        kept = [(name, value) for name, value, _ in (form.fields if form else ()) if name not in fields]
        parts = [(name, (None, value)) for name, value in (*kept, *fields.items())]
        return get(path, "POST", files=[*parts, *files])

    return post


@pytest.fixture(scope="session")
def serving():
    """`with serving(database) as url` runs `permea serve` on a free port of the loopback."""

    @contextmanager
    def run(database, *options):
        command = [sys.executable, "-m", "permea.cli", "serve", "--port", "0", "--db", database, *options]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
            try:
                yield next(line.split()[-1] for line in process.stderr if line.startswith("Permea is at"))
            finally:
                process.terminate()

    return run


@pytest.fixture(scope="session")
def server_at(serving, database):
    """Gives the address of the running site with this prefix. Each is started once, which takes seconds."""
    with ExitStack() as servers:
        yield cache(lambda prefix: servers.enter_context(serving(database, "--base-url", prefix)))


@pytest.fixture(params=["/", "/data/pipes/"], ids=["root", "prefix"])
def server(request, server_at):
    """The address of a running site, ending in a slash."""
    return server_at(request.param)


@pytest.fixture(scope="session")
def example_pages():
    """For each declared page, its address with the examples of its parameters, without the first slash."""
    addresses = {}
    for path, route in ALL_PAGES.items():
        examples = {p.name: p.example for p in route.parameters if p.example is not None}
        query = {name: examples[name] for name in route.query_names() if name in examples}
        addresses[path] = f"{path.format(**examples)[1:]}?{urlencode(query, doseq=True)}"
    return addresses


@pytest.fixture(scope="session")
def browser():
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not chromium:
        pytest.skip("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        lean = ["--disable-gpu", "--disable-software-rasterizer", f"--disable-features={','.join(UNUSED)}"]
        yield playwright.chromium.launch(executable_path=chromium, args=[*quiet, *lean])


@pytest.fixture
def new_page(browser):
    """Opens a page with these options. A console error or a call to another host fails the test."""
    problems = []
    with ExitStack() as contexts:

        def open_page(**options):
            page = contexts.enter_context(browser.new_context(**{"locale": "en-GB"} | options)).new_page()
            page.on("console", lambda message: message.type == "error" and problems.append(message.text))
            page.on("pageerror", lambda error: problems.append(error.message))
            page.on(
                "request", lambda r: r.url.startswith(("http://127.0.0.1", "data:")) or problems.append(r.url)
            )
            return page

        yield open_page
    # Chromium logs the status of a refused form, which is as it should be.
    assert [problem for problem in problems if "status of 400" not in problem] == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def violations():
    """The serious and critical accessibility faults that axe-core finds on a page."""
    axe, only_violations = Axe(), {"resultTypes": ["violations"], "reporter": "no-passes"}
    return lambda page: [
        (violation["id"], violation["nodes"][0]["html"])
        for violation in axe.run(page, options=only_violations).response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]


@pytest.fixture(scope="session")
def openapi(get):
    return get("/openapi.json").json()


def closed(schema):
    """The schema with no room for keys that it does not name."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    shut = {"additionalProperties": False} if schema.get("type") == "object" else {}
    return shut | {key: closed(part) for key, part in schema.items()}


@pytest.fixture(scope="session")
def fits_schema(openapi):
    """Asserts that data fits a schema, and has no key that the schema leaves out."""
    components, validators = {"components": closed(openapi["components"])}, {}

    def fits(data, schema):
        if (key := json.dumps(schema)) not in validators:
            validators[key] = jsonschema_rs.Draft202012Validator(closed(schema) | components)
        faults = [(error.instance_path, error.message[-200:]) for error in validators[key].iter_errors(data)]
        assert not faults, faults[:3]

    return fits


@pytest.fixture(scope="session")
def as_described(openapi, fits_schema):
    """The data of a response, which must be a 200 just as the path's operation describes it."""

    def of(response, path):
        assert response.status_code == 200, response.text
        assert response.headers["access-control-allow-origin"] == "*"
        data = response.json(parse_constant=pytest.fail)
        described = openapi["paths"][path][response.request.method.lower()]["responses"]["200"]
        fits_schema(data, described["content"]["application/json"]["schema"])
        return data

    return of


@pytest.fixture(scope="session")
def copy_edition():
    """Copies the 8th edition under another id, with these changes to its limits."""

    def copy(connection, added, changes_to_limits):
        for table, key, changes in (
            ("documents", "id", f"id = '{added}', year = 2030"),
            ("editions", "id", f"id = '{added}', year = 2030, number = 9, origin = 'added'"),
            ("limits", "document", f"id = null, document = '{added}', {changes_to_limits}"),
        ):
            connection.executescript(
                f"""create temp table copy as select * from {table} where {key} = 'pcd5-2024';
                    update copy set {changes}; insert into {table} select * from copy; drop table copy"""
            )

    return copy
