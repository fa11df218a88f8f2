"""What a solid model is made of. Any `Number` here may be a node of a tape.

A model is about as large as the unit sphere, and z is up.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias, TypeVar

from ...calculus import Number, Truth, Vec
from ..style import Role

if TYPE_CHECKING:
    from ..scene import Label

Leaf = TypeVar("Leaf")
Nested: TypeAlias = Leaf | Sequence["Nested[Leaf]"]

ORIGIN, UP = Vec(0.0, 0.0, 0.0), Vec(0.0, 0.0, 1.0)
# The clearance between two parts that move on each other, in a model that is not to be printed.
PLAY = 0.003


def leaves(nested: Nested[Leaf]) -> Iterator[Leaf]:
    if isinstance(nested, list | tuple):
        for part in nested:
            yield from leaves(part)
    else:
        yield nested  # type: ignore[misc]


@dataclass(frozen=True)
class Shape:
    """The area inside an outline (u, v) and outside `inner`, swept from t = `low` to `high`.

    The local origin is `at`, the local z axis is `axis`, and the local x axis points towards
    `spoke`. In these coordinates,

    - a prism is (u, v, t);
    - a turned shape is (u cos t, u sin t, v);
    - a shell is the point at the distance t from the origin whose direction has the
      stereographic projection (u, v), projected from −z.

    A wire's outline is a sequence of points in space, and `high` is its radius.
    """

    form: Literal["prism", "turned", "shell", "wire"]
    outline: Vec
    low: Number
    high: Number
    at: Vec = ORIGIN
    axis: Vec = UP
    spoke: Vec | None = None
    inner: Vec | None = None
    when: Truth = True


@dataclass(frozen=True, init=False)
class Part:
    """Shapes in one colour. All parts of one name are one rigid body.

    `holes` are cut out of the printed body. They are not drawn, because a pin fills each of them.
    `use` is "fitting" for a part too small to be listed under *See through*, and "mark" for
    something that is drawn but not printed, such as an arrow.
    """

    name: str
    role: Role
    shapes: tuple[Shape, ...]
    holes: tuple[Shape, ...]
    use: Literal["part", "fitting", "mark"]

    def __init__(
        self,
        name: str,
        role: Role,
        shapes: Nested[Shape],
        holes: Nested[Shape] = (),
        use: Literal["part", "fitting", "mark"] = "part",
    ) -> None:
        vars(self).update(name=name, role=role, use=use)
        vars(self).update(shapes=(*leaves(shapes),), holes=(*leaves(holes),))


@dataclass(frozen=True)
class Clash:
    """A reason why the model cannot be built, which is shown while `when` holds."""

    when: Truth
    text: str


@dataclass(frozen=True)
class Solid:
    """Parts, fitted to the points in `bounds`, which cover the whole motion.

    A `centred` label is written next to its point. Any other is written at the picture's edge,
    with a leader line to its point. `finest` is the smallest thickness that a printer must
    reproduce. The parts whose name is `see_through` are drawn transparent.
    """

    parts: Sequence[Part]
    labels: Sequence["Label"]
    bounds: Sequence[Vec]
    clashes: Sequence[Clash] = ()
    azimuth: float = -14
    elevation: float = 12
    finest: Number = 0.0
    see_through: str = ""

    @classmethod
    def of(
        cls,
        items: Nested["Part | Label | Clash"],
        bounds: Nested[Vec],
        finest: Number = 0.0,
    ) -> "Solid":
        """Sorts nested items by their kind. If two labels have the same text, the later is kept."""
        found: list[Part | Label | Clash] = list(leaves(items))
        labels = {x.text: x for x in found if not isinstance(x, Part | Clash)}
        return cls(
            [x for x in found if isinstance(x, Part)],
            list(labels.values()),
            list(leaves(bounds)),
            [x for x in found if isinstance(x, Clash)],
            finest=finest,
        )

    @property
    def names(self) -> list[str]:
        """The names of the parts that can be made transparent."""
        return list(dict.fromkeys(part.name for part in self.parts if part.use == "part"))
