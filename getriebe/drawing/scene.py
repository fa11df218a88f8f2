"""What a picture is made of. Any `Number` here may be a node of a tape.

The renderers know three items: curves, markers and labels. parts.py and sphere.py build
links, arcs and dimensions from them. Items are drawn in order, labels last.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from ..calculus import Number, Truth, Vec
from .solid.shapes import Solid
from .style import Dash, Glyph, Role, Weight


@dataclass(frozen=True)
class Curve:
    """A line through a row of points, broken where one is NaN.

    `fill` is the opacity of its inside, which hides what is below if `opaque`. In a diagram
    an infinite coordinate means the edge, `name` enters the legend, and `data` the CSV file.
    """

    points: Vec
    role: Role = "ink"
    weight: Weight = "normal"
    dash: Dash = "solid"
    closed: bool = False
    fill: float = 0
    opaque: bool = False
    name: str = ""
    data: bool = False
    when: Truth = True


@dataclass(frozen=True)
class Marker:
    """A glyph of fixed size. It points along `toward`, or down the page.

    In a live diagram, the y of one that is `read` is shown as a number.
    """

    at: Vec
    shape: Glyph = "joint"
    role: Role = "ink"
    toward: Vec | None = None
    when: Truth = True
    read: bool = False


@dataclass(frozen=True)
class Label:
    """Text in the freest place near a point, by preference on the side `toward`.

    A `centred` label stands on the point itself, and one `beside` it starts there.
    """

    at: Vec
    text: str
    role: Role = "ink"
    toward: Vec | None = None
    centred: bool = False
    beside: bool = False
    when: Truth = True

    @property
    def pinned(self) -> bool:
        return self.centred or self.beside


Item: TypeAlias = Curve | Marker | Label
Items: TypeAlias = Item | Iterable["Items"]


def flatten(items: Items) -> Iterator[Item]:
    if isinstance(items, Curve | Marker | Label):
        yield items
    else:
        for part in items:
            yield from flatten(part)


@dataclass(frozen=True)
class Camera:
    """The view of a spherical scene: z is up, and at 0°, 0° the eye is on the x axis.

    The picture shows `reach` to each side of `focus`; the shaded sphere has radius 1.
    """

    azimuth: float = 0
    elevation: float = 20
    reach: Number = 1.25
    focus: Vec = field(default_factory=lambda: Vec(0, 0, 0))
    ball: bool = True


@dataclass(frozen=True)
class Scene:
    """A mechanism to scale: planar, or spherical if it has a camera.

    A planar scene is fitted to the points in `bounds`, or else to its items. A moving one
    needs bounds that cover the whole motion. `aspect` is height over width. If it has a
    `solid` form, that is shown in place of the items, and from the camera's side.
    """

    items: Items
    bounds: Sequence[Vec] = ()
    camera: Camera | None = None
    aspect: float = 1
    title: str = ""
    solid: Solid | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "items", tuple(flatten(self.items)))
        if self.solid and (camera := self.camera):
            seen = replace(self.solid, azimuth=camera.azimuth, elevation=camera.elevation)
            object.__setattr__(self, "solid", seen)


@dataclass(frozen=True)
class Axis:
    """A diagram's axis. An end that is not given follows the curves.

    `least_span` keeps rounding noise from filling the diagram when a curve is flat. Without a
    unit, it shows a pure number, unless it `is_length` in whatever unit the mechanism has.
    """

    label: str
    unit: str = ""
    low: Number | None = None
    high: Number | None = None
    log: bool = False
    least_span: float = 1e-9
    is_length: bool = False

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Diagram:
    """Curves over two axes, in the units that the reader sees. `height` is in pixels."""

    items: Items
    x: Axis
    y: Axis
    height: int | None = None
    title: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "items", tuple(flatten(self.items)))


Panel: TypeAlias = Scene | Diagram
