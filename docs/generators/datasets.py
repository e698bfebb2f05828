"""Each data set's credit, terms, size and ranges, from its dataset.yaml and its tables."""

from collections.abc import Iterator
from typing import Any

import codecheck
from codecheck.registry.rules import Registry
from codecheck.specimens.datasets import Dataset, read_dataset

from .markdown import bullets, folded, page, sentence, span, table, text

Listed = dict[str, Any]  # one check's tests in a data set, as `list` gives them


def dataset_blocks(registry: Registry, dataset: Dataset, listed: list[Listed]) -> Iterator[str]:
    yield f"## {dataset.id}"
    yield f"{sentence(dataset.title)} Source: {sentence(dataset.source)} Licence: {sentence(dataset.licence)}"
    yield f"Not bundled: `codecheck download {dataset.id}` fetches it." if dataset.download else ""
    yield text(dataset.note)
    yield f"**Caution:** {text(dataset.caution)}" if dataset.caution else ""
    rows = []
    for found in listed:
        variables = registry.check(found["check"]).variables
        spans = "; ".join(f"`{name}` {span(variables[name], ends)}" for name, ends in found["ranges"].items())
        rows.append([found["check"], f"{found['n']:,}", str(len(found["programmes"]) or ""), spans])
    yield table(["check", "tests", "named programmes", "ranges"], rows)
    if dropped := [each for found in listed for each in found["dropped"]]:
        reasons = bullets(f"{each['count']}: {text(each['reason'])}" for each in dropped)
        yield folded(f"{sum(each['count'] for each in dropped)} rows of the file are dropped", reasons)


def datasets_page(registry: Registry) -> str:
    every = codecheck.list().to_dict()["datasets"]
    rows, blocks = [], []
    for key, document in sorted(registry.datasets.items()):
        dataset, listed = read_dataset(document), [found for found in every if found["id"] == key]
        sizes = ", ".join(f"{found['n']:,} {found['check']}" for found in listed)
        used = "by default" if dataset.default else "if named, or with `all`" if dataset.in_all else "if named"
        rows.append([f"[`{key}`](#{key})", sizes, "download" if dataset.download else "bundled", used])
        blocks += dataset_blocks(registry, dataset, listed)
    lead = "[About the data](../data.md) explains pooling, errata and downloads."
    return page("# Data sets", lead, table(["data set", "tests", "comes", "used"], rows), *blocks)
