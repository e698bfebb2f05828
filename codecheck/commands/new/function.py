"""codecheck.new"""

import os
import shlex
from pathlib import Path

from codecheck.commands.inputs import Folders, open_registry
from codecheck.commands.new.result import WrittenFiles
from codecheck.commands.new.starter import starter_files
from codecheck.errors import CodecheckError, Location
from codecheck.files import write_atomically
from codecheck.language.yaml_document import Entry, identifier
from codecheck.registry.variants import read_variant


def new(
    id: str,
    from_: str | os.PathLike[str] | None = None,
    *,
    check: str | None = None,
    package: bool = False,
    schema: bool = False,
    folder: str | os.PathLike[str] = ".",
    plugins: Folders = None,
) -> WrittenFiles:
    """Write a working rule file, or a plugin package, into `folder`. With `from_` it extends that code.

    `check` chooses one of that code's checks, or without `from_` any check at all.
    """
    registry = open_registry(plugins)
    code = identifier(Entry(id.removesuffix(".yaml"), Location("codecheck new"), "the id"))
    if code in registry.codes:
        raise CodecheckError(f"the id {code} is taken. Choose another; --from {code} starts from that code.")
    parents, extends, newer = [], "", {}
    if from_ is not None:
        variant = read_variant(from_)
        file = registry.file(variant.target)
        parents = [
            registry.as_written(variant, name) for name in ([check] if check else registry.checks_for(variant, file))
        ]
        newer = {rule.check.id: registry.newer_names(file, rule.check.id) for rule in parents}
        if package and variant.target not in registry.codes:
            raise CodecheckError("a package can extend only an installed code. Name one, or leave out --package.")
        extends = variant.target if variant.target in registry.codes else os.path.relpath(file.path, folder)
    definition = parents[0].check if parents else registry.check(check or registry.default_check("new"))
    rival = extends or next(iter(registry.having(definition.id)), "")
    files = starter_files(code, parents, extends, newer, definition, registry.bases, rival, package, schema)
    paths = {Path(folder) / name: text for name, text in files.items()}
    if (target := Path(folder) / (code if package else f"{code}.yaml")).exists():
        raise CodecheckError(f"{target} exists, and is never overwritten. Choose another id, or move it.")
    for path, text in paths.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise CodecheckError(f"{path.parent} cannot be made ({error.strerror}). Choose another folder.") from None
        write_atomically(path, text)
    found = "".join(f" --plugins {shlex.quote(str(each))}" for each in registry.folders)
    steps = [f"pip install -e {os.path.join(folder, code)}"] if package else []  # noqa: PTH118 (pip needs the ./)
    return WrittenFiles(
        list(paths), [*steps, f"codecheck audit {code if package else target}{found}"], registry.problems
    )
