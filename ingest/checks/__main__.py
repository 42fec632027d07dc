"""Print unacknowledged findings as lines for acknowledged.tsv: python -m permea.ingest.checks."""

from ..dataset import add_rows
from ..pipeline import read_sources
from ..printed import bundled_sources
from ..reproductions import reproduce
from . import examine
from .findings import keys

data = read_sources(bundled_sources())
add_rows(data, {"reproductions": reproduce(data)})
texts = {cell["id"]: cell["text"] for cell in data["printed_cells"]}
for finding in examine(data)[1]:
    if not finding["acknowledged"] and finding["severity"] != "info":
        print(f"# {finding['severity']}: {finding['message']}")
        for key in keys(finding, texts):
            print(*key, "", sep="\t")
