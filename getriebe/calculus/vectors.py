"""Points and directions whose coordinates are any kind of number."""

import reprlib
from collections.abc import Iterable, Iterator, Sequence, Sized
from typing import cast

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from .operand import Array, Number, Truth, is_symbolic


class Vec:
    """A vector of two or three coordinates. With arrays as coordinates it is a row of points.

    Wherever a method takes another vector, it also takes a tuple of coordinates, or an array
    whose last axis holds the coordinates. That is the form in which the solvers return points.
    """

    __slots__ = ("parts",)
    # Makes `array * vec` and `node * vec` come here.
    __array_ufunc__ = None

    def __init__(self, *parts: Number) -> None:
        self.parts = parts

    @classmethod
    def of(cls, points: ArrayLike) -> "Vec":
        """From an array whose last axis holds the coordinates."""
        return cls(*np.moveaxis(np.asarray(points, dtype=float), -1, 0))

    def to_array(self) -> Array:
        """As an array whose last axis holds the coordinates."""
        return np.stack(np.broadcast_arrays(*self.parts), axis=-1).astype(float)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        return self.to_array().astype(dtype, copy=False)

    @property
    def x(self) -> Number:
        return self.parts[0]

    @property
    def y(self) -> Number:
        return self.parts[1]

    @property
    def z(self) -> Number:
        return self.parts[2]

    def __iter__(self) -> Iterator[Number]:
        return iter(self.parts)

    def __len__(self) -> int:
        return len(self.parts)

    def __repr__(self) -> str:
        return f"Vec{self.parts}"

    def __eq__(self, other: object) -> bool:
        """Vectors are equal if all their values are. Numbers of a tape must be the same objects."""
        if not isinstance(other, Vec):
            return NotImplemented
        return len(self) == len(other) and all(
            a is b if is_symbolic(a, b) else np.array_equal(a, b, equal_nan=True)
            for a, b in zip(self, other, strict=True)
        )

    def __hash__(self) -> int:
        return hash(tuple(id(a) if is_symbolic(a) else np.nansum(a) for a in self))

    def _operand(self, other: "Vec | ArrayLike") -> "Vec":
        """The second vector of an operation, as a `Vec`."""
        if isinstance(other, Vec):
            return other
        is_array = isinstance(other, np.ndarray)
        is_list_of_points = isinstance(other, list) and all(type(x) in (list, tuple) for x in other)
        if (is_array or is_list_of_points) and np.shape(other)[-1:] == (len(self),):
            return Vec.of(other)
        if isinstance(other, Sized | np.ndarray) and np.iterable(other) and len(other) == len(self):
            return Vec(*cast(Iterable[Number], other))
        raise ValueError(
            f"a vector of {len(self)} coordinates needs another one, or an array with "
            f"{len(self)} coordinates on its last axis, not {reprlib.repr(other)}"
        )

    def __add__(self, other: "Vec | ArrayLike") -> "Vec":
        return Vec(*(a + b for a, b in zip(self, self._operand(other), strict=True)))

    __radd__ = __add__

    def __sub__(self, other: "Vec | ArrayLike") -> "Vec":
        return Vec(*(a - b for a, b in zip(self, self._operand(other), strict=True)))

    def __rsub__(self, other: ArrayLike) -> "Vec":
        return self._operand(other) - self

    def __neg__(self) -> "Vec":
        return Vec(*(-a for a in self))

    def __mul__(self, factor: Number) -> "Vec":
        return Vec(*(a * factor for a in self))

    __rmul__ = __mul__

    def __truediv__(self, divisor: Number) -> "Vec":
        return Vec(*(np.divide(a, divisor) for a in self))

    def dot(self, other: "Vec | ArrayLike") -> Number:
        first, *rest = (a * b for a, b in zip(self, self._operand(other), strict=True))
        return sum(rest, first)

    def wedge(self, other: "Vec | ArrayLike") -> Number:
        """The cross product in the plane: positive if the other lies to the left."""
        other = self._operand(other)
        return self.x * other.y - self.y * other.x

    def cross(self, other: "Vec | ArrayLike") -> "Vec":
        """The cross product in space; in the plane, `wedge`."""
        if len(self) == 2:
            return self.wedge(other)  # type: ignore[return-value]
        other = self._operand(other)
        x, y = self.y * other.z - self.z * other.y, self.z * other.x - self.x * other.z
        return Vec(x, y, self.wedge(other))

    def norm(self) -> Number:
        return np.sqrt(self.dot(self))

    def unit(self) -> "Vec":
        return self / self.norm()

    def angle(self) -> Number:
        """The direction in the plane, counter-clockwise from the x axis, within ±π."""
        return np.arctan2(self.y, self.x)

    def left(self) -> "Vec":
        """The vector rotated counter-clockwise by 90°, in the plane."""
        return Vec(-self.y, self.x)

    def times(self, other: "Vec | ArrayLike") -> "Vec":
        """The product of two points in the plane, taken as complex numbers."""
        other = self._operand(other)
        return self * other.x + self.left() * other.y

    def turned(self, angle: Number, axis: "Vec | None" = None) -> "Vec":
        """The vector rotated counter-clockwise in the plane, or right-handed about a unit axis."""
        if axis is None:
            return self * np.cos(angle) + self.left() * np.sin(angle)
        axis = self._operand(axis)
        along = axis * axis.dot(self)
        return along + (self - along) * np.cos(angle) + axis.cross(self) * np.sin(angle)

    def where(self, condition: Truth, otherwise: "Vec | ArrayLike") -> "Vec":
        """This vector where the condition holds, else the other."""
        otherwise = self._operand(otherwise)
        return Vec(*(np.where(condition, a, b) for a, b in zip(self, otherwise, strict=True)))


def polar(length: Number, angle: Number) -> Vec:
    """The planar vector of this length and direction."""
    return Vec(length * np.cos(angle), length * np.sin(angle))


def mean(points: Sequence[Vec]) -> Vec:
    return sum(points[1:], points[0]) / len(points)


def wrap(angle: Number, period: Number = 2 * np.pi) -> Number:
    """The angle, shifted by whole periods to lie within half a period of zero."""
    return angle - period * np.rint(angle / period)
