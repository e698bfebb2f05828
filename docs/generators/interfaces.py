"""The Python interface, the hooks and the plugin kit, from their signatures and docstrings."""

import inspect
import textwrap
from collections.abc import Iterable, Iterator
from typing import Any

import codecheck
from codecheck import plugin
from codecheck.registry import hookspecs

from .markdown import Pages, page, table

WIDTH = 76  # of a signature that fits the page


def described(name: str, thing: Any, level: int = 2) -> Iterator[str]:
    """A function or class with its signature, less the annotations, and its public members."""
    yield f"{'#' * level} {name}"
    if inspect.isfunction(thing) or (inspect.isclass(thing) and hasattr(thing, "__dataclass_fields__")):
        each = [p.replace(annotation=p.empty) for p in inspect.signature(thing).parameters.values() if p.name != "self"]
        call = f"{name}{inspect.Signature(each)}".replace("<class 'str'>", "str")
        yield f"```python\n{textwrap.fill(call, WIDTH, subsequent_indent='    ')}\n```"
    yield inspect.cleandoc(thing.__doc__ or "") if not (thing.__doc__ or "").startswith(f"{name}(") else ""
    for member, value in inspect.getmembers(thing) if inspect.isclass(thing) else ():
        is_ours = inspect.isfunction(value) or isinstance(value, property)
        if is_ours and not member.startswith("_") and value.__doc__:
            yield from described(f"{name}.{member}", value, level + 1)


def members(module: Any, public: Iterable[str]) -> list[str]:
    ordered = sorted(public, key=lambda name: (name[0].isupper(), name))
    return [block for name in ordered for block in described(name, getattr(module, name))]


def interface_pages() -> Pages:
    hooks = {name: hook for name, hook in vars(hookspecs).items() if hasattr(hook, "codecheck_spec")}
    returned = {name: hook.__annotations__["return"].__args__[0].__name__ for name, hook in hooks.items()}
    classes = set(returned.values()) & set(dir(codecheck))
    rows = [
        [f"`{name}`", f"[`{kind}`](#{kind.lower()})" if kind in classes else "paths", hooks[name].__doc__]
        for name, kind in returned.items()
    ]
    functions = members(codecheck, set(dir(codecheck)) - classes - {"hookimpl"})
    return {
        "python.md": page("# Python", inspect.cleandoc(codecheck.__doc__ or ""), *functions),
        "hooks.md": page(
            "# Hooks",
            "The classes are in `codecheck`. [Plugins](../plugins.md#hooks) has an example.",
            table(["hook", "returns a list of", "meaning"], rows),
            *members(codecheck, classes),
        ),
        "kit.md": page("# The plugin kit", inspect.cleandoc(plugin.__doc__ or ""), *members(plugin, plugin.__all__)),
    }
