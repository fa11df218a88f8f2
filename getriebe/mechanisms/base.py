"""What all mechanisms share: stored dimensions, and derivatives of their formulas."""

import sys
import warnings
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from math import prod
from typing import Any, TypeVar

import numpy as np

from ..calculus import Array, Number, Program, Vec, derivatives, is_symbolic
from . import checks

# The most numbers that one call may return: 4 GB.
MAX_RESULT = 500_000_000

Points = TypeVar("Points")


class UnreachableWarning(UserWarning):
    """Some input angles are out of the mechanism's reach; their results are NaN."""


@dataclass(frozen=True, eq=False)
class Mechanism:
    """A frozen set of dimensions. Subclasses are `@dataclass(frozen=True, eq=False)` too."""

    def _store(self, **checked: Any) -> None:
        """Replace what the user passed by its checked form, and see that the shapes agree."""
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        _refuse_huge(self._shape_with(), 1)

    def _shape_with(self, **arguments: Number) -> tuple[int, ...]:
        """The shape to which these arguments and the dimensions broadcast."""
        named = (*arguments.items(), *self._numbers())
        shapes = [(name, value.shape) for name, value in named if _is_array(value)]
        try:
            return np.broadcast_shapes(*(shape for _, shape in shapes))
        except ValueError:
            listed = " and ".join(f"{name} of shape {shape}" for name, shape in shapes)
            raise ValueError(
                f"{listed} do not broadcast; give each sweep an axis of its own, "
                "as in lengths[:, None]"
            ) from None

    def _numbers(self) -> Iterator[tuple[str, Any]]:
        for field in fields(self):
            value = getattr(self, field.name)
            for part in value if isinstance(value, tuple) else (value,):
                yield field.name, part

    @cached_property
    def _shape(self) -> tuple[int, ...]:
        """The shape of the sweep of dimensions; () for one mechanism."""
        return self._shape_with()

    @cached_property
    def _symbolic(self) -> bool:
        return is_symbolic(*(value for _, value in self._numbers()))

    @cached_property
    def _programs(self) -> dict[Hashable, Program]:
        return {}

    def _require_single(self, what: str) -> None:
        if self._shape:
            raise ValueError(f"{what} needs one mechanism, not a sweep of shape {self._shape}")

    def _identity(self) -> Hashable:
        return tuple(
            (x.shape, tuple(x.ravel().tolist())) if _is_array(x) else x for _, x in self._numbers()
        )

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _reach(self) -> str | None:
        """The reachable input angles in words; None if the input turns all the way round."""
        return None

    @cached_property
    def _reach_in_words(self) -> str | None:
        return self._reach()

    def _derive(
        self, formula: Callable[..., Number], phi: Any, order: int, *options: Hashable
    ) -> Number:
        """`formula(phi, *options)`, a method of this mechanism, and its derivatives by phi.

        The formula gives a number, a `Vec`, or a tuple of these; the result is an array, or a
        list of arrays for a tuple. On a tape or a series it is what `derivatives` gives.
        """
        order = checks.whole("order", order, 0, checks.MAX_ORDER)
        if self._symbolic or is_symbolic(phi):
            return derivatives(lambda angle: formula(angle, *options), phi, order)
        key = (formula.__name__, order, options)
        if key not in self._programs:
            self._programs[key] = Program(lambda x: formula(x, *options), order, self._shape)
        program = self._programs[key]
        angles = checks.real_array("phi", phi)
        shape = self._shape_with(phi=angles) if self._shape else angles.shape
        _refuse_huge(shape, program.numbers_per_pose)
        has_gaps = checks.input_angles("phi", angles)
        results = program(angles)
        if has_gaps or self._reach_in_words:
            self._mark_unreachable(angles, results, program.widths)
        return results if program.gives_tuple else results[0]

    def _pose(self, formula: Callable[[Number], Points], phi: Any, kind: type[Points]) -> Points:
        """The named tuple of `Vec`s that the formula gives, with `phi` checked as in `_derive`."""
        (points, *_) = results = self._derive(formula, phi, 0)
        on_tape = self._symbolic or is_symbolic(phi)
        return kind(*(points if on_tape else (Vec.of(result[0]) for result in results)))

    def _mark_unreachable(
        self, angles: Array, results: list[Array], widths: list[tuple[int, ...]]
    ) -> None:
        """Make a pose NaN in all its parts and orders if it is in one, and warn once."""
        gaps = lost = np.isnan(angles)
        for result, width in zip(results, widths, strict=True):
            lost = lost | np.isnan(result[0, ..., 0] if width else result[0])
        if lost.any():
            for result in results:
                result[:, lost] = np.nan
        if unreachable := np.count_nonzero(lost & ~gaps):
            warnings.warn(
                f"{unreachable} of {lost.size} poses are out of reach and NaN: "
                f"{self._reach_in_words}",
                UnreachableWarning,
                stacklevel=_depth_of_caller(),
            )


def _is_array(value: Any) -> bool:
    return isinstance(value, np.ndarray)


def _refuse_huge(shape: tuple[int, ...], numbers_per_pose: int) -> None:
    if (size := prod(shape) * numbers_per_pose) > MAX_RESULT:
        raise ValueError(
            f"poses of shape {shape} make a result of {size:.3g} numbers; the limit is "
            f"{MAX_RESULT:.0e} a call, so split the samples"
        )


def _depth_of_caller() -> int:
    """The stack level of the first frame outside this package, where a warning belongs."""
    frame, depth = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(__package__):
        frame, depth = frame.f_back, depth + 1
    return depth
