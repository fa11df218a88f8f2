"""Runs a formula and its derivatives over large arrays, in blocks that fit the cache."""

from collections.abc import Callable, Iterator
from itertools import product
from math import prod
from operator import itemgetter
from typing import Any

import numpy as np

from .operand import Array, Number
from .tape import Step, Tape, entry, lookup
from .taylor import derivatives
from .vectors import Vec

BLOCK = 8192

Block = tuple[slice, ...]


class Program:
    """A formula of one angle, recorded once together with its derivatives.

    The formula gives a number, a `Vec` or a tuple of these. `shape` is that of the arrays in it.
    Recording folds away zero coefficients and all that does not depend on the angle. A run
    reuses a few buffers, so it needs next to no memory beside its results.
    """

    def __init__(
        self, formula: Callable[[Number], Any], order: int, shape: tuple[int, ...] = ()
    ) -> None:
        tape = Tape()
        with np.errstate(all="ignore"):
            orders = derivatives(formula, tape.input("angle"), order)
        self.order, self.shape = order, shape
        self.gives_tuple = isinstance(orders[0], tuple)
        if not self.gives_tuple:
            orders = [(part,) for part in orders]
        self.widths: list[tuple[int, ...]] = [
            (len(part),) if isinstance(part, Vec) else () for part in orders[0]
        ]
        self._targets: list[tuple[int, tuple[Any, ...]]] = []
        outputs = []
        for k, parts in enumerate(orders):
            for which, part in enumerate(parts):
                if isinstance(part, Vec):
                    outputs += list(part)
                    self._targets += [(which, (k, ..., axis)) for axis in range(len(part))]
                else:
                    outputs.append(part)
                    self._targets.append((which, (k, ...)))
        self.numbers_per_pose = len(outputs)
        self._compile(*tape.extract(outputs))

    def _compile(self, steps: list[Step], outputs: list[int]) -> None:
        """Turns the steps into calls `function(*operands, out)`, as a register allocator does.

        A new array for each step would cost more than the arithmetic, and fall out of the cache.
        So a step writes straight into its result if it is an output, and else into a buffer
        whose last reader has run. `values[slot]` holds the sources, results and buffers alike.
        """
        self._sources = [step.data if step.operation != "input" else None for step in steps]
        self._angle = next((i for i, s in enumerate(steps) if s.operation == "input"), None)
        self._arrays = [i for i, s in enumerate(steps) if s.operation == "constant" and s.data.ndim]
        # In a sweep of dimensions, a step on the angle alone keeps the angle's smaller shape and is
        # not repeated for each mechanism. Its buffers differ in size from those of `wide` steps.
        wide = set(self._arrays)
        for index, step in enumerate(steps):
            if step.operands and (not self.shape or wide.intersection(step.operands)):
                wide.add(index)
        last_use = {operand: i for i, step in enumerate(steps) for operand in step.operands}
        # An output must outlast all steps, so its buffer is never free.
        last_use.update(dict.fromkeys(outputs, len(steps)))

        slots = list(range(len(steps)))
        free: dict[bool, list[int]] = {True: [], False: []}
        self._buffers: dict[bool, list[int]] = {True: [], False: []}
        self._code = []
        # An output is written straight into its result only if it is computed and has the full
        # shape. If several results want the same output, the first one gets it.
        self._written = {i: outputs.index(i) for i in outputs if i in wide and steps[i].operands}
        for index, step in enumerate(steps):
            if not step.operands:
                continue
            # Buffers are freed first. All steps are element-wise, so one may overwrite its operand.
            for operand in set(step.operands):
                if last_use[operand] == index and steps[operand].operands:
                    free[operand in wide].append(slots[operand])
            if index not in self._written:
                if free[index in wide]:
                    slots[index] = free[index in wide].pop()
                else:
                    self._buffers[index in wide].append(index)
            function = _ADAPTED.get(step.operation) or getattr(np, step.operation)
            arguments = itemgetter(*(slots[i] for i in (*step.operands, index)))
            self._code.append((function, arguments))
        # The other outputs are constant, narrow or repeated, and are broadcast after each block.
        self._copied = [(slots[i], n) for n, i in enumerate(outputs) if self._written.get(i) != n]

    def empty_results(self, shape: tuple[int, ...]) -> list[Array]:
        """One array of shape `(order + 1, *shape)` a number, `(order + 1, *shape, n)` a `Vec`."""
        return [np.empty((self.order + 1, *shape, *width)) for width in self.widths]

    def __call__(self, angle: Array, results: list[Array] | None = None) -> list[Array]:
        """Runs the formula, and writes into these results or into new arrays."""
        shape = np.broadcast_shapes(angle.shape, self.shape) if self.shape else angle.shape
        results = results or self.empty_results(shape)
        targets = [results[which][index] for which, index in self._targets]
        values: list[Any] = self._sources.copy()
        buffered: dict[bool, tuple[int, ...]] = {}
        with np.errstate(all="ignore"):
            # A small array is not cut, which would take as long as a short formula itself.
            for block in [()] if 0 < prod(shape) <= BLOCK else blocks(shape, BLOCK):
                parts = [target[(*block, ...)] for target in targets] if block else targets
                angles = cut(angle, block)
                for wide, size in ((True, parts[0].shape), (False, angles.shape)):
                    if self._buffers[wide] and buffered.get(wide) != size:
                        buffered[wide] = size
                        memory = np.empty((len(self._buffers[wide]), *size))
                        for row, slot in enumerate(self._buffers[wide]):
                            values[slot] = memory[row, ...]
                if self._angle is not None:
                    values[self._angle] = angles
                for slot in self._arrays:
                    values[slot] = cut(self._sources[slot], block)
                for slot, target in self._written.items():
                    values[slot] = parts[target]
                for function, arguments in self._code:
                    function(*arguments(values))
                for slot, target in self._copied:
                    parts[target][...] = values[slot]
        return results


def blocks(shape: tuple[int, ...], most: int) -> Iterator[Block]:
    """Slices that cover the shape in pieces of at most so many elements.

    An axis of one element is left whole, so that a larger shape can broadcast along it.
    """
    if 0 in shape:
        return iter(())
    lengths = [max(1, most // prod(shape[axis + 1 :])) for axis in range(len(shape))]
    return product(
        *(
            [slice(k, k + length) for k in range(0, size, length)] if size > 1 else [slice(None)]
            for size, length in zip(shape, lengths, strict=True)
        )
    )


def cut(array: Any, block: Block) -> Array:
    """The part of the array that broadcasts to the block."""
    if not block:
        return array
    own = zip(array.shape, block[len(block) - array.ndim :], strict=True)
    return array[(*(part if size > 1 else slice(None) for size, part in own), ...)]


def _where(condition: Array, a: Array, b: Array, out: Array) -> None:
    out[...] = np.where(condition, a, b)


def _lookup(table: Array, position: Array, out: Array) -> None:
    out[...] = lookup(table, position)


def _entry(table: Array, index: Array, out: Array) -> None:
    out[...] = entry(table, index)


# These functions are not ufuncs, or they take `out` only as a keyword.
_ADAPTED: dict[str, Callable[..., Any]] = {
    "where": _where,
    "lookup": _lookup,
    "entry": _entry,
    "minimum": lambda a, b, out: np.minimum(a, b, out=out),
    "maximum": lambda a, b, out: np.maximum(a, b, out=out),
}
