"""The rows that the site draws are those that Datasette's own view and template would draw."""

import re
import shutil
import sqlite3
from contextlib import closing

import pytest
from datasette.app import Datasette
from jinja2 import ChoiceLoader, DictLoader

from permea.datasette_plugins.internals.instance import FixedDatasette

ODD = """
create table kinds (id text primary key, name);
insert into kinds values ('a/b', '<b>bold</b>'), ('same', 'same'), ('empty', ''), ('none', null), ('1', 1);
create table [my <odd> rows] (kind references kinds(id), substance references substances(id), [a "b"]);
insert into [my <odd> rows] values ('a/b', 'benzene', 1), ('same', 'nope', 1.0), ('empty', null, '1'),
  ('gone', null, x'00ff'), (null, null, ''), ('none', null, ' https://example.org/?a=1&b '), (1, null, 0),
  ('1', null, '<script>'), (null, null, hex(zeroblob(2000))), (null, null, 9e999),
  (null, null, 0.0), (null, null, -0.0);
create table pairs (a references kinds(id), b, c, primary key (a, b));
insert into pairs values ('a/b', '<,>', 1e-9), ('same', 2, null);
create view odd_view as select * from [my <odd> rows] where kind is not 'gone';
"""


@pytest.fixture(scope="module")
def sites(client_for, database, tmp_path_factory):
    """Our site and one with Datasette's table view and template, and the names of the tables."""
    file = shutil.copy(database, tmp_path_factory.mktemp("odd"))
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(ODD)
        names = [
            name
            for (name,) in connection.execute(
                "select name from sqlite_master where type in ('table', 'view')"
            )
        ]

    def stock_routes(self):
        page = "{% include '_table.html' %}"
        self.jinja_env.loader = ChoiceLoader([DictLoader({"table.html": page}), self.jinja_env.loader])
        return Datasette._routes(self)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(FixedDatasette, "_routes", stock_routes)
        stock = client_for(file, base_url="/pipes/")
    return client_for(file, base_url="/pipes/"), stock, names


def table_of(response):
    assert response.status_code == 200, (response.url, response.text[-1500:])
    table = "".join(re.findall(r"<table class=\"rows-and-columns\">.*</table>", response.text, re.DOTALL))
    return re.sub(r"\s*(</?t(?:able|head|body|r|h|d)\b[^>]*>)\s*", r"\1", table).split("<tr>")


def test_every_table_is_drawn_as_datasette_draws_it(sites):
    ours, stock, names = sites
    odd = "my+~3Codd~3E+rows"
    paths = [f"{name}?_size=8" for name in names if " " not in name]
    paths += [odd, f"{odd}?_labels=off", f"{odd}?_sort_desc=kind&_size=3", "limits?_size=0", "limits?id=0"]
    paths += ["limits?substance=benzene&_sort=value&_col=value&_col=cell_id", "findings?lang=nl&_size=30"]
    drawn = 0
    for path in paths:
        expected = table_of(stock(f"/pipes/permea/{path}"))
        assert table_of(ours(f"/pipes/permea/{path}")) == expected, path
        drawn += len(expected)
    assert drawn > 200
