"""/openapi.json against the site: each is made from the same declarations, and neither says more."""

import re
import subprocess
import sys

import jsonschema_rs
import pytest
import schemathesis

from permea.datasette_plugins import create_app
from permea.datasette_plugins.api.declarations import DeclaredQuery, UndeclaredParameterError
from permea.datasette_plugins.api.openapi import ROUTES
from permea.datasette_plugins.api.pages import PAGES
from permea.datasette_plugins.http import service
from permea.datasette_plugins.library import Library
from permea.db import connect
from permea.db.models import MODELS, VIEWS

PATHS = [route.path for routes in ROUTES.values() for route in routes]


@pytest.fixture(scope="module")
def ask(get, openapi):
    """Requests a path with its examples, and with these parameters in their place."""

    def request(path, **changes):
        values = {}
        for parameter in openapi["paths"][path]["get"]["parameters"]:
            if "example" in parameter:
                values |= (
                    parameter["example"]
                    if parameter["schema"]["type"] == "object"
                    else {parameter["name"]: parameter["example"]}
                )
        values |= changes
        address = re.sub(r"\{(\w+)\}", lambda name: values.pop(name[1]), path)
        return get(address, params=values)

    return request


def test_the_document_is_valid_openapi(openapi):
    assert openapi["openapi"].startswith("3.1.") and openapi["servers"] == [{"url": "/"}]
    schemathesis.openapi.from_dict(openapi).validate()
    for schema in openapi["components"]["schemas"].values():
        jsonschema_rs.meta.validate(schema)
    operations = [operation for path in openapi["paths"].values() for operation in path.values()]
    assert len({operation["operationId"] for operation in operations}) == len(operations)
    assert all(
        parameter["description"]
        for operation in operations
        for parameter in (operation, *operation["parameters"])
    )


def test_the_document_is_made_once_when_it_is_first_asked_for(client_for, database, monkeypatch):
    made, make = [], service.openapi_document
    monkeypatch.setattr(service, "openapi_document", lambda *given: made.append(1) or make(*given))
    get = client_for(database, base_url="/data/pipes/")
    assert get("/data/pipes/health").status_code == 200 and not made
    for language in ("en", "nl"):
        assert get(f"/data/pipes/openapi.json?lang={language}").json()["servers"] == [{"url": "/data/pipes"}]
    assert made == [1]


def test_no_route_gives_json_without_being_described(get, openapi, database, portal):
    examples = [re.sub(r"\{\w+\}", "x", path) for path in openapi["paths"]]
    patterns = [re.compile(pattern) for pattern, _ in portal.call(lambda: create_app(database)._routes())]
    reached = {next(pattern for pattern in patterns if pattern.match(path)) for path in examples}
    (last,) = [i for i, pattern in enumerate(patterns) if pattern.pattern.startswith("(?!")]
    others = [pattern.pattern for pattern in patterns[:last] if pattern not in reached]
    assert [
        pattern
        for pattern in others
        if not re.search(r"\\\.(csv|css|db|txt|docx|xlsx|\(\?P<suffix>csv\|xlsx\))\$$", pattern)
    ] == []
    # What passes the last of our routes is Datasette's.
    stock = {
        name for pattern in patterns[last + 1 :] for name in re.findall(r"^/-/([\w-]+)", pattern.pattern)
    }
    served = {f"/-/{name}.json" for name in stock if get(f"/-/{name}.json").status_code != 404}
    assert len(stock) > 8 and served == {path for path in openapi["paths"] if path.startswith("/-/")}
    assert get("/.json").status_code == 404


def test_a_page_cannot_read_a_parameter_that_is_not_declared(database):
    route, library = PAGES["/norms"], Library(connect(database))
    assert dict(DeclaredQuery(route, {"q": " tri ", "other": "1"})) == {"q": "tri"}
    for left_out in route.parameters:
        lacking = route._replace(
            parameters=[parameter for parameter in route.parameters if parameter is not left_out]
        )
        with pytest.raises(UndeclaredParameterError, match=f"parameter {left_out.name}$"):
            route.read(library, DeclaredQuery(lacking, {}))
    library.connection.close()


@pytest.mark.parametrize("path", PATHS)
def test_the_examples_give_the_answer_that_is_described(ask, as_described, path):
    assert as_described(ask(path), path)


@pytest.mark.parametrize("path", [route.path for route in PAGES.values() if route.parameters])
def test_a_page_has_the_choices_and_defaults_that_are_described(ask, as_described, openapi, path):
    plain = ask(path).json()
    for parameter in openapi["paths"][path]["get"]["parameters"][:-1]:
        name, schema = parameter["name"], parameter["schema"]
        if "default" in schema:
            given = ask(path, **{name: schema["default"]}).json()
            assert given.get("results", given) == plain.get("results", plain), name
        if "enum" in schema and not (parameter["in"] == "path" and path.count("{") > 1):
            assert ask(path, **{name: "no-such-choice"}).status_code in (400, 404), name
            for choice in schema["enum"]:
                as_described(ask(path, **{name: choice}), path)


@pytest.mark.parametrize("name", ["xylenes", "o-xylene", "mineral-oil", "1-2-3-trimethylbenzene", "phenol"])
def test_substances_of_every_kind_are_described(ask, as_described, name):
    path = "/substances/{name}.json"
    assert as_described(ask(path, name=name), path)["substance"]["id"] == name


def test_a_key_that_is_not_declared_fails_these_tests(get, fits_schema):
    data, schema = get("/substances/benzene.json").json(), {"$ref": "#/components/schemas/SubstanceAnswer"}
    fits_schema(data, schema)
    for part in (data, data["substance"], data["pipe_limits"][0], data["law"][0]):
        part["undeclared"] = 1
        with pytest.raises(AssertionError):
            fits_schema(data, schema)
        del part["undeclared"]


def test_every_row_of_every_table_fits_its_schema(database, fits_schema):
    library = Library(connect(database))
    for name in MODELS | VIEWS:
        schema = {"type": "array", "items": {"$ref": f"#/components/schemas/{name}"}}
        fits_schema(library.rows(f"select * from {name}"), schema)
    library.connection.close()


@pytest.mark.parametrize("shape", ["objects", "array", "arrayfirst", "object"])
def test_each_shape_of_a_table_is_described(ask, as_described, shape):
    for path in ("/permea/{table}.json", "/permea/{table}/{key}.json"):
        assert as_described(ask(path, _shape=shape, _labels="on", _extras="foreign_key_tables"), path)


def test_a_screening_is_described(get, as_described, openapi):
    def post(files=(), **changes):
        form = openapi["paths"]["/screen.json"]["post"]["requestBody"]["content"]["multipart/form-data"]
        parts = {key: (None, str(value)) for key, value in (form["example"] | changes).items()}
        return as_described(get("/screen.json", "POST", files=parts | dict(files)), "/screen.json")

    assert post(land_use="III", since="2020-01-31").keys() >= {"assessment", "own_pipe"}
    assert post(existing="", pipe="", length_m="")["answer"]["families"]
    table = "sample,substance,value,unit\n{},benzene,3,ug/l\n"
    files = {"file": ("a.csv", table.format("well")), "drinking_water": ("b.csv", table.format("kitchen"))}
    assert post(files, example="")["tap"][0]["rows"]


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/permea/limits.json?" + "_facet=unit&" * 11, 400),
        ("/search.json?q=" + "a" * 16_000, 414),
        ("/permea.json?sql=select+1&_shape=object", 400),
        ("/permea.json?_shape=array", 400),
        ("/permea/edition_diff.json?_shape=object", 400),
        ("/permea/limits.json?_shape=other", 400),
    ],
    ids=lambda value: str(value)[:45],
)
def test_a_refusal_is_json_that_other_sites_may_read(get, fits_schema, path, status):
    response = get(path)
    assert (response.status_code, response.headers["access-control-allow-origin"]) == (status, "*")
    fits_schema(response.json(), {"$ref": "#/components/schemas/Refusal"})


def test_a_key_may_be_encoded_as_any_client_does(get):
    (cell,) = get("/permea/printed_cells/pcd5-2024%3A1%3Ar4c4.json?_shape=array").json()
    assert cell["id"] == "pcd5-2024:1:r4c4"
    (table,) = get("/permea/printed_tables/kiwa-1985%2C10%7E2E3a.json?_shape=array").json()
    assert table["table_id"] == "10.3a"
    assert get("/permea/norms/%C3%87%3C.json").status_code == 404


def test_schemathesis_finds_no_fault(serving, database, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    # A process of its own: Hypothesis draws on the constants of whatever modules are loaded.
    # The comparison's worker is slow to start, and test_edition_upload.py checks its report.
    options = f"""--checks {checks} --phases examples,fuzzing --mode all --max-examples 10 --seed 5
        --generation-database none --suppress-health-check all --exclude-operation-id editions_upload
        --workers 1 --max-redirects 0 --request-timeout 120 --no-color"""
    with serving(database, "--base-url", "/data/pipes/") as url:
        command = [sys.executable, "-m", "schemathesis.cli", "run", f"{url}openapi.json", *options.split()]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    # Every GET but that of the document itself, and the POST to /screen.json.
    assert f"Tested: {len(PATHS)}\n" in run.stdout, run.stdout
