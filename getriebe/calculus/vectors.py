"""Points and directions whose coordinates are any kind of number."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from .operand import Array, Number, Truth


class Vec:
    """A vector of two or three coordinates. With arrays as coordinates it is a row of points."""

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

    def __add__(self, other: "Vec") -> "Vec":
        return Vec(*(a + b for a, b in zip(self, other, strict=True)))

    def __sub__(self, other: "Vec") -> "Vec":
        return Vec(*(a - b for a, b in zip(self, other, strict=True)))

    def __neg__(self) -> "Vec":
        return Vec(*(-a for a in self))

    def __mul__(self, factor: Number) -> "Vec":
        return Vec(*(a * factor for a in self))

    __rmul__ = __mul__

    def __truediv__(self, divisor: Number) -> "Vec":
        return Vec(*(np.divide(a, divisor) for a in self))

    def dot(self, other: "Vec") -> Number:
        first, *rest = (a * b for a, b in zip(self, other, strict=True))
        return sum(rest, first)

    def wedge(self, other: "Vec") -> Number:
        """The cross product in the plane: positive if the other lies to the left."""
        return self.x * other.y - self.y * other.x

    def cross(self, other: "Vec") -> "Vec":
        """The cross product in space; in the plane, `wedge`."""
        if len(self) == 2:
            return self.wedge(other)  # type: ignore[return-value]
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
        """Turned a quarter counter-clockwise in the plane."""
        return Vec(-self.y, self.x)

    def times(self, other: "Vec") -> "Vec":
        """The product of two points in the plane, taken as complex numbers."""
        return self * other.x + self.left() * other.y

    def turned(self, angle: Number, axis: "Vec | None" = None) -> "Vec":
        """Turned counter-clockwise in the plane, or right-handed about a unit axis in space."""
        if axis is None:
            return self * np.cos(angle) + self.left() * np.sin(angle)
        along = axis * axis.dot(self)
        return along + (self - along) * np.cos(angle) + axis.cross(self) * np.sin(angle)

    def where(self, condition: Truth, otherwise: "Vec") -> "Vec":
        """This vector where the condition holds, else the other."""
        return Vec(*(np.where(condition, a, b) for a, b in zip(self, otherwise, strict=True)))


def polar(length: Number, angle: Number) -> Vec:
    """The planar vector of this length and direction."""
    return Vec(length * np.cos(angle), length * np.sin(angle))


def mean(points: Sequence[Vec]) -> Vec:
    return sum(points[1:], points[0]) / len(points)


def wrap(angle: Number, period: Number = 2 * np.pi) -> Number:
    """The angle, less the whole periods that bring it nearest to zero."""
    return angle - period * np.rint(angle / period)
