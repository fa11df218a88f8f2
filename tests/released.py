"""The list of what is released, in released.txt: one line a name, after its kind."""

import inspect
from pathlib import Path

ROOT = Path(__file__).parents[1]


def signature(thing):
    """The parameters with their defaults; nothing for what is not called."""
    if not callable(thing) or (inspect.isclass(thing) and issubclass(thing, Warning)):
        return ""
    parameters = inspect.signature(thing).parameters.values()
    bare = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return str(inspect.Signature(bare))


def released(kind):
    lines = (ROOT / "tests" / "released.txt").read_text("utf-8").splitlines()
    return [line.removeprefix(f"{kind} ") for line in lines if line.startswith(f"{kind} ")]


def assert_released(kind, lines, starting=""):
    listed = {f"{kind} {line}" for line in released(kind) if line.startswith(starting)}
    found = {f"{kind} {line}" for line in lines}
    assert not listed - found, "released, but gone or changed:\n" + "\n".join(listed - found)
    assert not found - listed, "add to tests/released.txt:\n" + "\n".join(sorted(found - listed))
