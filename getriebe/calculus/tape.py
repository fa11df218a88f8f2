"""The tape: a formula recorded as a flat list of operations."""

from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple, cast

import numpy as np

from .operand import Array, Number, Operand, is_symbolic

# Named as in numpy. drawing/web/tape.js has the same operations.
ELEMENTWISE = frozenset(
    {"add", "subtract", "multiply", "divide", "negative", "absolute", "sqrt", "exp", "log"}
    | {"sin", "cos", "tan", "arcsin", "arccos", "arctan2"}
    | {"floor", "rint", "sign", "minimum", "maximum", "where"}
    | {"less", "less_equal", "equal", "logical_and", "logical_or", "logical_not"}
)
# These operations combine all samples of a sweep. Only the browser can run them.
OVER_SAMPLES = frozenset({"max", "min", "nanmax", "nanmin", "sum", "cumsum", "hstack"})

_recording: ContextVar["Tape | None"] = ContextVar("recording", default=None)


class Step(NamedTuple):
    """One operation on earlier steps, or a source: an input, constant, table or sweep."""

    operation: str
    operands: tuple[int, ...] = ()
    data: Any = None


class Node(Operand):
    """A number that is not known yet: the result of one step of a tape."""

    __slots__ = ("index", "tape")
    rank = 1

    def __init__(self, tape: "Tape", index: int) -> None:
        self.tape, self.index = tape, index

    def _apply(self, operation: str, *operands: Any) -> Any:
        if operation == "broadcast_arrays":
            return self.tape.broadcast(operands)
        if operation not in ELEMENTWISE and operation not in OVER_SAMPLES:
            raise TypeError(f"a tape cannot record np.{operation}")
        if operation == "hstack":
            operands = tuple(operands[0])
        shortcut = _shortcut(operation, operands)
        return self.tape.record(operation, operands) if shortcut is None else shortcut


class Condition(NamedTuple):
    """A condition for the recorded formula to be valid, with the message for when it fails."""

    holds: Node
    message: str
    values: tuple[Number, ...]


class Tape:
    """Records what is done to its inputs. A repeated operation is recorded once.

    Inside `with Tape() as tape:`, `sweep` is recorded too.
    """

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.conditions: list[Condition] = []
        self._known: dict[Any, int] = {}
        self._lengths: list[int] = []

    def __enter__(self) -> "Tape":
        self._outer = _recording.set(self)
        return self

    def __exit__(self, *error: object) -> None:
        _recording.reset(self._outer)

    def input(self, name: str) -> Node:
        """A number that is given when the tape is run."""
        return self._add(Step("input", data=name))

    def record(self, operation: str, operands: Iterable[Number]) -> Node:
        indices = [self.node(operand).index for operand in operands]
        if operation in ("add", "multiply"):
            indices.sort()
        return self._add(Step(operation, tuple(indices)))

    def node(self, number: Number, operation: str = "constant") -> Node:
        """The number as a node of this tape."""
        if isinstance(number, Node):
            if number.tape is not self:
                raise ValueError("a formula mixes the numbers of two tapes")
            return number
        data = np.asarray(number, dtype=float)
        identity = data.tobytes() if data.size <= 4096 else id(data)
        return self._add(Step(operation, data=data), key=(operation, data.shape, identity))

    def _add(self, step: Step, key: Any = None) -> Node:
        index = self._known.setdefault(key or step, len(self.steps))
        if index == len(self.steps):
            self.steps.append(step)
        return Node(self, index)

    def broadcast(self, numbers: Sequence[Number]) -> list[Node]:
        """The numbers, each with as many samples as the longest."""
        nodes = [self.node(number) for number in numbers]
        lengths = self._lengths
        for step in self.steps[len(lengths) :]:
            lengths.append(_length(step, [lengths[i] for i in step.operands]))
        longest = max(nodes, key=lambda node: lengths[node.index])
        short = [lengths[node.index] < lengths[longest.index] for node in nodes]
        return [
            self.record("where", (1, node, longest)) if spread else node
            for node, spread in zip(nodes, short, strict=True)
        ]

    def extract(self, outputs: Sequence[Number]) -> tuple[list[Step], list[int]]:
        """The steps that the outputs need, renumbered, and where each output is among them."""
        wanted = [self.node(output).index for output in outputs]
        needed = set(wanted)
        for index in reversed(range(len(self.steps))):
            if index in needed:
                needed.update(self.steps[index].operands)
        place = {old: new for new, old in enumerate(sorted(needed))}
        steps = [
            Step(operation, tuple(place[i] for i in operands), data)
            for operation, operands, data in map(self.steps.__getitem__, place)
        ]
        return steps, [place[index] for index in wanted]

    def function(
        self, inputs: Sequence[Node], outputs: Sequence[Number]
    ) -> Callable[[Sequence[Number]], list[Number]]:
        """The element-wise steps from these inputs to those outputs, to run on any arrays."""
        steps, places = self.extract(outputs)
        names = [self.steps[node.index].data for node in inputs]
        calls = [getattr(np, step.operation) if step.operands else None for step in steps]

        def run(arguments: Sequence[Number]) -> list[Number]:
            given, values = dict(zip(names, arguments, strict=True)), list[Number]()
            for call, (operation, operands, data) in zip(calls, steps, strict=True):
                if call:
                    values.append(call(*map(values.__getitem__, operands)))
                else:
                    values.append(given[data] if operation == "input" else data)
            return [values[place] for place in places]

        return run

    def to_json(self, outputs: Sequence[Number]) -> tuple[list[Any], list[int]]:
        """`extract` as plain lists: a step is a number or `[operation, ...]`."""
        steps, places = self.extract(outputs)
        return [_encode(step) for step in steps], places


def sweep(low: Number, high: Number, samples: int = 181) -> Array:
    """Evenly spaced samples from `low` to `high`. A tape records them as one step, not a table."""
    tape = _recording.get()
    share = tape._add(Step("sweep", data=samples)) if tape else np.linspace(0, 1, samples)
    return low + (high - low) * share


def lookup(table: Number, position: Number) -> Number:
    """`table[position]`, linear between the entries and constant beyond the ends."""
    if not is_symbolic(table, position):
        return np.interp(position, np.arange(np.size(table)), table)
    tape = cast(Node, position if isinstance(position, Node) else table).tape
    return tape.record("lookup", (tape.node(table, "table"), position))


def entry(table: Array, index: Number) -> Number:
    """A faster `lookup` for a whole index within the table. The browser cannot run it."""
    if isinstance(index, Node):
        return index.tape.record("entry", (index.tape.node(table, "table"), index))
    return table[np.asarray(index, dtype=np.intp)]


def _length(step: Step, operands: list[int]) -> int:
    """The number of samples in a step's result, from those numbers of its operands."""
    if not operands:
        return step.data if step.operation == "sweep" else np.size(step.data)
    if step.operation in OVER_SAMPLES:
        return sum(operands) if step.operation in ("cumsum", "hstack") else 1
    return operands[1] if step.operation == "lookup" else max(operands)


def _encode(step: Step) -> Any:
    def number(value: float) -> float | str:
        # JSON has no NaN or infinity; JavaScript's Number() reads these names.
        return value if np.isfinite(value) else str(value).replace("inf", "Infinity")

    if step.operation in ("constant", "table"):
        if not step.data.ndim:
            return number(step.data.item())
        # Tables make most of a page's weight, and no picture needs more digits.
        return ["array", [number(float(f"{value:.9g}")) for value in step.data.ravel()]]
    return [step.operation, *(step.operands or [step.data])]


def _equals(number: Number, constant: float) -> bool:
    if isinstance(number, np.ndarray):
        return number.ndim == 0 and number == constant
    return not isinstance(number, Node) and number == constant


def _negated(number: Number) -> Node | None:
    """x, if the number was recorded as −x."""
    if isinstance(number, Node) and (step := number.tape.steps[number.index])[0] == "negative":
        return Node(number.tape, step.operands[0])
    return None


def _shortcut(operation: str, operands: tuple[Number, ...]) -> Number | None:
    """A simpler form of the operation, if there is one. Series have many zeros and ones."""
    a, b = operands[0], operands[-1]
    if operation in ("add", "multiply"):
        for x, y in ((a, b), (b, a)):
            if _equals(y, 0):
                return x if operation == "add" else 0.0
            if operation == "multiply" and (_equals(y, 1) or _equals(y, -1)):
                return x if y > 0 else -x
            if (positive := _negated(y)) is not None:
                return x - positive if operation == "add" else -(x * positive)
    elif operation == "subtract":
        if _equals(b, 0):
            return a
        if _equals(a, 0):
            return -b
        if (positive := _negated(b)) is not None:
            return a + positive
    elif operation == "divide":
        if _equals(b, 1) or _equals(a, 0):
            return a
        if (positive := _negated(a)) is not None:
            return -(positive / b)
    elif operation == "negative":
        return _negated(a)
    elif operation == "where" and not isinstance(a, Node):
        if np.all(a):
            return operands[1]
        if not np.any(a):
            return b
    return None
