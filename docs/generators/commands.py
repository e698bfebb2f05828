"""The commands and their options, from their help."""

import html
import inspect
from collections import Counter
from typing import Any

import typer

from codecheck.commands.main import build_app

from .markdown import names, page, table, text

SHARED = 4  # an option that so many commands have alike is described once


def option_row(option: Any) -> tuple[str, str]:
    value = ", ".join(getattr(option.type, "choices", ())) or option.metavar or ""
    written = f"{option.opts[0]} {value}".strip() if option.opts[0].startswith("-") else value
    return f"<code>{html.escape(written).replace('|', '&#124;')}</code>", text(option.help or "")


def commands_page() -> str:
    group: Any = typer.main.get_command(build_app([]))
    flags = [p for command in group.commands.values() for p in command.params if p.opts[0].startswith("-")]
    shared = [row for row, count in Counter(map(option_row, flags)).items() if count >= SHARED]
    blocks = ["# Commands", "As `codecheck COMMAND --help` gives them. See also [Commands and Python](../commands.md)."]
    blocks += ["## Shared options", table(["option", "meaning"], sorted(shared))]
    for name, command in sorted(group.commands.items()):
        about, _, example = inspect.cleandoc(command.help).partition("Example: ")
        own = [row for row in map(option_row, command.params) if row not in shared]
        common = names(option.opts[0] for option in command.params if option_row(option) in shared)
        blocks += [f"## {name}", *map(text, about.split("\n\n")), f"```sh\n{example.strip()}\n```"]
        blocks += [table(["option", "meaning"], own), common and f"[Shared options](#shared-options): {common}."]
    return page(*blocks)
