"""Print unacknowledged findings as lines for acknowledged.tsv: python -m permea.ingest.checks."""

from ..dataset import add_rows
from ..derived import derive
from ..limits import resolve_limits
from ..pipeline import read_sources
from ..printed import bundled_sources
from ..reproductions import reproduce
from . import DERIVED_CHECKS, examine
from .findings import keys, mark_doubts

data = read_sources(bundled_sources())
add_rows(data, {"reproductions": reproduce(data)})
texts = {cell["id"]: cell["text"] for cell in data["printed_cells"]}
findings = examine(data)[1]
mark_doubts(findings, data)
add_rows(data, {"limits": resolve_limits(data)})
derive(data)
for finding in findings + examine(data, DERIVED_CHECKS)[1]:
    if not finding["acknowledged"] and finding["severity"] != "info":
        print(f"# {finding['severity']}: {finding['message']}")
        for key in keys(finding, texts):
            print(*key, "", sep="\t")
