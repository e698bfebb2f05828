"""Pieces of Markdown, as Python-Markdown reads them."""

import html
import re
from collections.abc import Iterable, Sequence

from codecheck.language import syntax, units
from codecheck.language.check import Variable
from codecheck.output.exports import markdown_text

Pages = dict[str, str]  # Markdown, by path


def text(words: str) -> str:
    """Words from a rule or data file, safe from being read as markup."""
    escaped = re.sub(r"\\([<>&$~])", lambda sign: html.escape(sign[1]), markdown_text(" ".join(words.split())))
    return re.sub(r'(?<![\w-])--[a-z][a-z-]*( "[^"]*")?', lambda option: f"`{html.unescape(option[0])}`", escaped)


def sentence(words: str) -> str:
    return f"{text(words).rstrip('.')}." if words else ""


def names(each: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in each)


def formula(node: syntax.Node) -> str:
    return f"`{units.pretty(syntax.text(node))}`"


def span(variable: Variable, ends: tuple[float, float]) -> str:
    """A range of values with its unit once, as in 50 to 2000 mm."""
    low, high = (variable.show(end, 3) for end in ends)
    return f"{low.split()[0]} to " * (low != high) + text(high).replace(" ", "&nbsp;")


def bullets(items: Iterable[str], lead: str = "") -> str:
    """A list under its lead, or nothing if it is empty."""
    listed = "\n".join(f"- {item}" for item in items)
    return f"{lead}\n\n{listed}".strip() if listed else ""


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table without the columns that are empty throughout."""
    kept = [column for column in zip(header, *rows, strict=True) if any(column[1:])]
    lines = [f"| {' | '.join(row)} |" for row in zip(*kept, strict=True)]
    return "\n".join([lines[0], "|" + "---|" * len(kept), *lines[1:]]) if kept else ""


def folded(summary: str, *blocks: str) -> str:
    """Blocks that open at a click. The summary is HTML."""
    return f'<details markdown="1"><summary>{summary}</summary>\n\n{page(*blocks)}\n</details>'


def page(*blocks: str) -> str:
    return "\n\n".join(filter(None, blocks)) + "\n"
