"""A whole plugin to learn from: the files of the bundled punching check."""

from codecheck.registry.discovery import BUNDLED_ROOT

from .markdown import page

FOLDER = "plugins/punching"
FILES = {"The check": "checks/punching.yaml", "A rule": "mc2010.yaml", "The tests": "siburg2014/dataset.yaml"}


def example_page() -> str:
    folder = BUNDLED_ROOT / FOLDER
    listing = "\n".join(sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*")))
    blocks = ["# A full plugin: punching", f"The folder `{FOLDER}` holds:", f"```text\n{listing}\n```"]
    for heading, file in FILES.items():
        blocks += [f"## {heading}", f"`{file}`", f"```yaml\n{(folder / file).read_text('utf-8')}```"]
    return page(*blocks)
