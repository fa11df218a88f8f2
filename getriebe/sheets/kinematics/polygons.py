"""Velocity and acceleration polygons."""

from ...calculus import Number, Vec, box
from ...drawing import parts
from ...drawing.model import Model, Slider, View
from ...drawing.scene import Items, Label, Scene
from ...drawing.style import Role
from ...mechanisms.four_bar import FourBar
from ...views.four_bar import joints, link_states, links, whole_cycle
from ...views.instant import only

# One side of a polygon: its tail, its tip, its name and its colour.
Side = tuple[Vec, Vec, str, Role]
_ROLES: tuple[Role, ...] = ("driver", "coupler", "output")
ORIGIN = Vec(0.0, 0.0)
CRANK_ANGLE = Slider.input_angle(60, symbol="θ_1", label="crank angle")
CRANK_RATES = [
    Slider("speed", "ω_1", "crank", 10, -20, 20, 0.1, "rad/s", stretches=True),
    Slider("acceleration", "α_1", "crank", 40, -100, 100, 0.1, "rad/s²", stretches=True),
]


def triangle(letter: str, of_a: Vec, of_b: Vec) -> list[Side]:
    """The velocity or acceleration of B as the sum of that of A and the difference BA."""
    return [
        (ORIGIN, of_a, f"{letter}_A", "driver"),
        (of_a, of_b, f"{letter}_{{BA}}", "coupler"),
        (ORIGIN, of_b, f"{letter}_B", "output"),
    ]


def polygon(sides: list[Side], title: str, aspect: float) -> Scene:
    """An arrow for each of the `sides`, scaled so that the polygon fills its panel."""
    low, high = box([ORIGIN, *(tip for _, tip, _, _ in sides)])
    # A polygon of no size, or an unknown one, gives no scale, so the unit square is shown.
    high = high.where((high - low).norm() > 0, Vec(1.0, 1.0))
    items: list[Items] = [parts.point(ORIGIN, "O")]
    for tail, tip, name, role in sides:
        arrow: Items = [parts.arrow(tail, tip, role=role), Label((tail + tip) / 2, name, role)]
        items.append(only((tip - tail).norm() > 0.02 * (high - low).norm(), arrow))
    return Scene(items, [low, high], aspect=aspect, title=title)


def polygons_model(example: FourBar) -> Model:
    """A four-bar with its velocity and acceleration polygons.

    Parameters
    ----------
    example : FourBar
        The linkage. Its crank must turn fully.

    Returns
    -------
    Model
        The live model "polygons", for `explore`.
    """

    def build(phi: Number, speed: Number, acceleration: Number) -> View:
        crank, coupler, rocker = (x.in_time(speed, acceleration) for x in link_states(example, phi))
        pose, components = example.pose(phi), list[Side]()
        arms = (crank, pose.A, "A"), (coupler, pose.B, "BA"), (rocker, pose.B, "B")
        for (link, point, index), role in zip(arms, _ROLES, strict=True):
            # The normal component points back along the link, and the rest is tangential.
            corner = link.acceleration - (point - link.at) * link.omega**2
            components += [
                (link.acceleration, corner, f"a^n_{{{index}}}", role),
                (corner, link.shifted_to(point).acceleration, f"a^t_{{{index}}}", role),
            ]
        velocities = triangle("v", coupler.velocity, rocker.shifted_to(pose.B).velocity)
        linkage: Items = [parts.line(pose.A0, pose.B0), links(pose), joints(pose)]
        panels = [
            Scene(linkage, box(whole_cycle(example)), aspect=0.8, title="a) linkage"),
            polygon(velocities, "b) velocities", 0.5),
            polygon(components, "c) accelerations", 1.3),
        ]
        return View(panels, columns=2)

    sliders = [CRANK_ANGLE, *CRANK_RATES]
    return Model("polygons", "Velocity and acceleration polygons", build, sliders)
