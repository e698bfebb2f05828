"""The MkDocs hook that adds the reference pages, which `generators/` writes from the source at every build."""

from typing import Any

from generators import checks, codes, commands, datasets, example, interfaces, json_keys, rule_keys, studies
from generators.markdown import Pages

from codecheck.errors import CodecheckError
from codecheck.registry.rules import Registry


def pages() -> Pages:
    registry = Registry()
    found = {
        "commands.md": commands.commands_page(),
        "json.md": json_keys.json_page(),
        "rule-keys.md": rule_keys.keys_page(),
        "example.md": example.example_page(),
        "datasets.md": datasets.datasets_page(registry),
        "studies.md": studies.studies_page(registry),
    }
    found |= interfaces.interface_pages() | codes.code_pages(registry) | checks.check_pages(registry)
    if registry.problems:
        raise CodecheckError(" ".join(registry.problems))
    return {f"reference/{path}": content for path, content in found.items()}


def on_files(files: Any, config: Any) -> Any:
    from mkdocs.structure.files import File

    for path, content in pages().items():
        files.append(File.generated(config, path, content=content))
    return files
