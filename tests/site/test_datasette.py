import asyncio

from permea.datasette_plugins import create_app


def test_site_serves_data_descriptions_and_function_errors(database):
    async def visit():
        client = create_app(database).client
        page = await client.get("/permea/limits?substance=benzene")
        assert all(part in page.text for part in ("1700", "KWR", "pointers and * followed"))
        good = await client.get("/permea.json", params={"sql": "select round(log_k_pw('benzeen','PE40'), 3)"})
        assert good.json()["rows"] == [[1.472]]
        bad = await client.get("/permea.json", params={"sql": "select k_pw('benzeen', 'steel')"})
        assert (bad.status_code, "PE40, PE80" in bad.json()["error"]) == (400, True)

    asyncio.run(visit())
