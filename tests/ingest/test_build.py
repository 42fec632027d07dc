import pytest

from permea.ingest import ChecksFailedError
from permea.ingest.pipeline import assemble
from permea.ingest.printed import bundled_sources


def test_a_lost_row_fails_the_checks():
    sources = bundled_sources()
    del sources[0].tables[0].rows[3]
    with pytest.raises(ChecksFailedError) as failure:
        assemble(sources)
    assert {"table_size", "row_count"} <= {finding["check_id"] for finding in failure.value.findings}


def test_a_file_that_is_not_ours_is_left_alone(permea, tmp_path):
    path = tmp_path / "thesis.db"
    path.write_text("chapter one")
    result = permea("build", "--db", path)
    assert (result.exit_code, path.read_text()) == (2, "chapter one")
    assert "not a Permea database" in result.stderr
