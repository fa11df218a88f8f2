"""What all mechanisms share: stored dimensions, and derivatives of their formulas."""

import sys
import warnings
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from math import prod
from types import MethodType
from typing import Any, Generic, Self, TypeGuard, TypeVar, cast

import numpy as np

from ..calculus import Array, Number, Program, Reals, Truth, Vec, derivatives, is_symbolic
from ..calculus.program import Block, blocks, cut
from . import checks

# The most numbers that one call may return: 4 GB.
MAX_RESULT = 500_000_000

# A recorded formula holds about forty arrays of the sweep's size. To limit memory, a sweep is
# solved in parts of `_PART` mechanisms, and caches only if it has at most `_MOST_REMEMBERED`.
_PART, _MOST_REMEMBERED = 16_384, 256

NamedPoints = TypeVar("NamedPoints")
Value = TypeVar("Value")


class remembered(Generic[Value]):
    """Like `cached_property`, except that a large sweep does not cache, to save memory."""

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, mechanism: "Mechanism | None", owner: type) -> Value:
        if mechanism is None:
            return self  # type: ignore[return-value]
        value = self._compute(mechanism)
        if mechanism._remembers:
            vars(mechanism)[self._compute.__name__] = value
        return value


class UnreachableWarning(UserWarning):
    """Some inputs are out of reach or would need unbounded forces, so their results are NaN.

    One call gives at most one such warning. It says how many poses are affected, and why.
    """


@dataclass(frozen=True, eq=False)
class Mechanism:
    """A frozen set of dimensions. Subclasses are `@dataclass(frozen=True, eq=False)` too.

    A field has the type of its checked value. The constructor accepts more types, such as lists.
    A subclass declares those in an `__init__` that only type checkers see.
    """

    def _store(self, **checked: Any) -> None:
        """Replaces the user's arguments by their checked forms, and checks that they broadcast."""
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        _refuse_huge(self._shape_with(), 1)

    def _shape_with(self, **arguments: object) -> tuple[int, ...]:
        """The shape to which these arguments and the dimensions broadcast."""
        return checks.common_shape((*arguments.items(), *self._numbers()))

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
    def _remembers(self) -> bool:
        return prod(self._shape) <= _MOST_REMEMBERED

    @remembered
    def _programs(self) -> dict[Hashable, Program]:
        return {}

    def _part(self, block: Block) -> Self:
        """One block of the sweep, as a mechanism of its own. It needs no new checks."""

        def within(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(within, value))
            return cut(value, block) if _is_array(value) else value

        part = object.__new__(type(self))
        vars(part).update({k: within(x) for k, x in self.__getstate__().items()}, _remembers=True)
        return part

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickling makes arrays writeable; the checks make them read-only again."""
        vars(self).update({field.name: state[field.name] for field in fields(self)})
        self.__post_init__()

    def __post_init__(self) -> None:
        """Checks the dimensions, and passes them to `_store`."""

    def _identity(self) -> Hashable:
        return tuple(
            (x.shape, tuple(x.ravel().tolist())) if _is_array(x) else x for _, x in self._numbers()
        )

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    @property
    def _reach_in_words(self) -> str | None:
        """The reachable input angles; None if the input turns all the way round."""
        return None

    def _derive(
        self, formula: Callable[..., Any], phi: Reals, order: int, *options: Hashable
    ) -> Any:
        """`formula(phi, *options)`, as a rule a method of this mechanism, and its derivatives.

        The formula gives a number, a `Vec`, or a tuple of these; the result is an array, or a
        list of arrays for a tuple. On a tape or a series it is what `derivatives` gives.
        """
        order = checks.whole("order", order, 0, checks.MAX_ORDER)
        if self._symbolic or is_symbolic(phi):
            return derivatives(lambda angle: formula(angle, *options), cast(Number, phi), order)
        angles = checks.real_array("phi", phi)
        shape = self._shape_with(phi=angles) if self._shape else angles.shape
        # This comes first, because reading a huge broadcast array of angles would take minutes.
        _refuse_huge(shape, 1)
        has_gaps = checks.input_angles("phi", angles)
        results: list[Array] = []
        unreachable, reach = 0, None
        for block, part, program in self._recorded(formula, order, options):
            if not results:
                _refuse_huge(shape, program.numbers_per_pose)
                results = program.empty_results(shape)
            # The sweep's axes are the last of the shape; the coordinates of a point follow them.
            place = (*[slice(None)] * (len(shape) - len(block)), *block)
            own = [result[(slice(None), *place)] for result in results] if block else results
            own_angles = cut(angles, place) if block else angles
            program(own_angles, own)
            if has_gaps or part._reach_in_words:
                unreachable += _mark_unreachable(own_angles, own, program.widths)
                reach = reach or part._reach_in_words
        if unreachable:
            message = f"{unreachable} of {prod(shape)} poses are out of reach and NaN: {reach}"
            warn(message, UnreachableWarning)
        return results if program.gives_tuple else results[0]

    def _recorded(
        self, formula: Callable[..., Any], order: int, options: tuple[Hashable, ...]
    ) -> Iterator[tuple[Block, Self, Program]]:
        """The formula's program for each part of the sweep; the block () is the whole."""
        if not (isinstance(formula, MethodType) and formula.__self__ is self):
            # A function that is not our method may depend on anything, so it is never cached.
            yield (), self, Program(lambda x: formula(x, *options), order, self._shape)
        elif self._remembers:
            key = (formula.__func__, order, options)
            if key not in self._programs:
                self._programs[key] = Program(lambda x: formula(x, *options), order, self._shape)
            yield (), self, self._programs[key]
        else:
            for block in blocks(self._shape, _PART):
                part = self._part(block)
                for _, _, program in part._recorded(
                    MethodType(formula.__func__, part), order, options
                ):
                    yield block, part, program

    def _pose(
        self, formula: Callable[[Number], NamedPoints], phi: Reals, kind: type[NamedPoints]
    ) -> NamedPoints:
        """The named tuple of `Vec`s that the formula gives, with `phi` checked as in `_derive`."""
        (points, *_) = results = self._derive(formula, phi, 0)
        on_tape = self._symbolic or is_symbolic(phi)
        return kind(*(points if on_tape else (Vec.of(result[0]) for result in results)))


def _mark_unreachable(angles: Array, results: list[Array], widths: list[tuple[int, ...]]) -> int:
    """If any part of a pose is NaN, makes all of it NaN. Returns how many are out of reach."""
    gaps = lost = np.isnan(angles)
    for result, width in zip(results, widths, strict=True):
        lost = lost | np.isnan(result[0, ..., 0] if width else result[0])
    if lost.any():
        for result in results:
            result[:, lost] = np.nan
    return int(np.count_nonzero(lost & ~gaps))


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Issues a warning that points to the user's line, not to one of this package."""
    warnings.warn(message, category, stacklevel=_depth_of_caller())


def warn_of_lost_poses(lost: Truth, reason: str) -> None:
    if count := np.count_nonzero(lost):
        message = f"{count} of {np.size(lost)} poses are {reason}"
        warn(message, UnreachableWarning)


def out_of_reach(linkage: Any, phi: float) -> str | None:
    """The reachable inputs in words, if a four-bar or `Linkage` cannot reach this one."""
    with np.errstate(all="ignore"):
        points = linkage._joints(np.float64(phi))
    return linkage._reach_in_words if any(np.isnan(point.x) for point in points) else None


def by_name_too(pose: Any, key: Any) -> Any:
    """`__getitem__` for a named tuple of points."""
    return pose._asdict()[key] if isinstance(key, str) else tuple.__getitem__(pose, key)


def require_single(mechanism: Mechanism, what: str) -> None:
    if mechanism._shape:
        raise ValueError(f"{what} needs one mechanism, not a sweep of shape {mechanism._shape}")


def _is_array(value: object) -> TypeGuard[Array]:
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
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(f"{__spec__.parent}."):
        frame, depth = frame.f_back, depth + 1
    return depth
