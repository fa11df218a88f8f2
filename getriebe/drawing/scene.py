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
    """A line through a sequence of points, with a gap wherever a point is NaN.

    `fill` is the opacity of the enclosed area. If the curve is `opaque`, that area hides what
    was drawn before it. Like any item, it is drawn only while the condition `when` holds.

    In a diagram, an infinite coordinate stands for the edge of the diagram. A curve with a
    `name` appears in the legend, and one with `data` set is included in the CSV file.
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
    """A symbol of fixed size. It points along `toward`, or else down the page.

    If `read` is set, a live diagram also shows the marker's y value as a number.
    """

    at: Vec
    shape: Glyph = "joint"
    role: Role = "ink"
    toward: Vec | None = None
    when: Truth = True
    read: bool = False


@dataclass(frozen=True)
class Label:
    """Text near a point, placed where it covers least and preferably on the side `toward`.

    Two kinds of label are not moved: a `centred` one has its centre at the point, and one with
    `beside` set starts at the point.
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

    The angles are in degrees. The picture extends by the distance `reach` to each side of the
    point `focus`. If `ball` is set, a shaded sphere of radius 1 is drawn.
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
    `solid` form, that is shown in place of the items, with the camera's viewing angles.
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
    """A diagram's axis. A limit that is not given is taken from the curves.

    `least_span` keeps rounding errors from filling the diagram when a curve is flat. An axis
    without a unit is dimensionless, unless `is_length` says that it has the mechanism's unit of
    length.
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
