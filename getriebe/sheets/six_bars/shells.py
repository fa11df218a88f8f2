"""The six-bars that have curved links on nested spherical shells.

In some of them, only the second loop lies on shells, around a Cardan joint or a wobble plate.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...calculus import Vec, sweep
from ...calculus.arcs import on_sphere
from ...drawing import parts, sphere
from ...drawing.scene import Camera, Items, Scene
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Part
from ...mechanisms.linkage.geometry import Points, distance
from ...views.linkage import skeleton
from ...views.linkage.live import LiveLinkage
from ...views.linkage.scenes import Look, spherical_scene
from ...views.linkage.shafts import Shaft
from ...views.solid.bench import CLEARANCE, PIN, Bench, Member
from ...views.solid.links import PIN as SHELL_PIN
from ...views.solid.links import Skeleton
from ...views.solid.spherical import Layout, SphericalSolid
from . import cardans, wobblers

Drawer = Callable[[LiveLinkage], list[Scene]]

# The radius of the forks of the loop at the centre.
_CORE = 0.52


@dataclass(frozen=True)
class OnShells:
    """A six-bar whose links all lie on shells. The path of the point `traced` is shown."""

    look: Look
    traced: str = ""

    def _skeleton(self, run: LiveLinkage) -> Skeleton:
        whole = skeleton.pinned(run, run.linkage.links, self.traced)
        frame, crank, *others = whole.links
        if len(crank) < 3:
            return whole
        # With two crank pins, each coupler passes over the other's pin. So the crank is built
        # in two layers, and its second arm is fixed to the end of its first pin.
        names = ["frame", *(f"link {k}" for k in range(1, len(whole.links))), "link 1"]
        links = [frame, crank[:2], *others, crank[1:]]
        return replace(whole, links=links, names=names, roles=[*whole.roles, "driver"])

    def fitted_to(self, example: LiveLinkage) -> Drawer:
        """Draws any setting, with the shells in the order that suits the example."""
        layout = SphericalSolid.best_layout(self._skeleton(example))

        def draw(run: LiveLinkage) -> list[Scene]:
            outer = self._skeleton(run)
            traces = [outer.paths[name] for name in self.traced]
            diagram = spherical_scene(run.linkage.links, run.pose, self.look, traces)
            return [replace(diagram, solid=SphericalSolid(outer, layout).solid())]

        return draw


@dataclass(frozen=True)
class AroundCore:
    """A six-bar whose first loop, the core, lies inside the shells of its other links.

    `add_core` puts the core on the bench. `links` gives each link's joints on the shells, and
    `names` names the moving links. The link number `connector` belongs to both parts: its shaft
    goes from the core out to `joint`. `foot` is where the stand holds the frame, as longitude
    and latitude in degrees.
    """

    add_core: Callable[[Points, Member], None]
    links: tuple[str, ...]
    names: tuple[str, ...]
    joint: str
    connector: int
    foot: tuple[float, float]
    camera: Camera

    def _skeleton(self, run: LiveLinkage) -> Skeleton:
        whole, used = skeleton.pinned(run, self.links, ()), "".join(self.links)
        paths = {name: path for name, path in whole.paths.items() if name in used}
        core = {self.joint: self.connector}
        return replace(whole, paths=paths, names=("frame", *self.names), core=core)

    def _outer_diagram(self, outer: Skeleton) -> Items:
        """The links on the shells, drawn as arcs of one sphere."""
        items: list[Items] = []
        for number, joints in enumerate(self.links):
            if number and joints:
                p, q, role = outer.now[joints[0]], outer.now[joints[1]], outer.roles[number]
                items += [sphere.bar(p, q, role), sphere.arc_label(p, q, str(number), role)]
        for name in outer.paths:
            symbol = parts.pivot if name in self.links[0] else parts.joint
            items += [parts.line(ORIGIN, outer.now[name]), symbol(outer.now[name], name)]
        return items

    def fitted_to(self, example: LiveLinkage) -> Drawer:
        """Draws any setting, with the shells in the order that suits the example."""
        foot = on_sphere(*np.radians(self.foot))
        layout = Layout(foot=foot, least_extent=1.7)
        layout = layout._replace(order=SphericalSolid(self._skeleton(example), layout).best_order())

        def draw(run: LiveLinkage) -> list[Scene]:
            outer = self._skeleton(run)
            shells = SphericalSolid(outer, layout)
            pieces, bounds, floor = shells.machine()
            bench = Bench(floor, self.camera)
            connector = bench.link(outer.names[self.connector], outer.roles[self.connector])
            self.add_core(run.pose, connector)
            # Link 3 is a fork, whose shaft begins at its hub. Link 2 is a plate.
            start = _CORE if self.connector == 3 else 0.12
            connector.shaft(run.pose[self.joint], start, 1.005, SHELL_PIN * shells.unit)
            bench.pieces += pieces
            bench.symbols.append(self._outer_diagram(outer))
            bench.bounds += bounds
            bench.feet.append(foot)
            return [bench.scene()]

        return draw


def _cardan(pose: Points, driven_fork: Member) -> None:
    bench, (a, b, c, d) = driven_fork.bench, (pose[name] for name in "ABCD")
    drive, cross = bench.link("1 driving fork", "driver"), bench.link("2 cross", "coupler")
    cardans.joint((drive, cross, driven_fork), (-a, b, c, d), _CORE, "BC")
    drive.driven(-a, _CORE, 1.3, "A")
    drive.label(-a * (_CORE + 0.08))
    bench.envelope(ORIGIN, _CORE + 0.1)


def _wobble_plate(
    pose: Points, fork: Member, joints: str = "ABCD", sides: tuple[int, ...] = (1, -1)
) -> None:
    crank, plate = fork.bench.link("1 Z-crank", "driver"), fork.bench.link("2 plate", "coupler")
    links, axes = (crank, plate, fork), tuple(pose[name] for name in joints)
    start = wobblers.wobble_plate(links, axes, _CORE, joints[1:3], sides, overhung=True)
    crank.driven(axes[0], start, 1.25, joints[0], sense=1)
    crank.label(axes[0] * 0.6)


def _plate_with_pin(pose: Points, plate: Member) -> None:
    """The fork has only its lower half, because the plate's pin C would hit the upper one."""
    fork = plate.bench.link("3 rocker", "middle")
    _wobble_plate(pose, fork, "FEDG", sides=(-1,))
    fork.supported(pose["G"], _CORE, 0.92, "G", overhang=0.14)
    plate.shaft(pose["C"], 0.08, 0.3)


_SECOND_LOOP = ("DG", "", "", "DE", "EF", "GF")
CARDAN_AND_FOUR_BAR = AroundCore(
    _cardan,
    _SECOND_LOOP,
    ("1 driving fork", "2 cross", "3 crank", "4 coupler", "5 output"),
    joint="D",
    connector=3,
    foot=(150, -65),
    camera=Camera(-24, 16, 1.25, Vec(0, -0.25, -0.15), ball=False),
)
WOBBLE_PLATE_AND_FOUR_BAR = AroundCore(
    _wobble_plate,
    _SECOND_LOOP,
    ("1 Z-crank", "2 plate", "3 long arm", "4 coupler", "5 short arm"),
    joint="D",
    connector=3,
    foot=(30, -50),
    camera=Camera(-34, 20, 1.2, ball=False),
)
DRIVEN_DOUBLE_ROCKER = AroundCore(
    _cardan,
    ("GF", "", "", "DE", "GD", "FE"),
    ("1 driving fork", "2 cross", "3 coupler", "4 rocker", "5 rocker"),
    joint="D",
    connector=3,
    foot=(0, -65),
    camera=Camera(-36, 22, 1.1, ball=False),
)
SECOND_ROCKER = AroundCore(
    _plate_with_pin,
    ("A", "", "", "", "CB", "AB"),
    ("1 Z-crank", "2 plate", "3 rocker", "4 coupler", "5 rocker"),
    joint="C",
    connector=2,
    foot=(85, -30),
    camera=Camera(-28, 34, 1.32, ball=False),
)


def driven_double_crank(pose: Points) -> list[Scene]:
    """Each crank passes over the other's axis, so crank 5 is a ring around the shaft of crank 4."""
    d, e, f, g = (pose[name] for name in "DEFG")
    bench = Bench(-1.2, Camera(-36, 22, 1.25, Vec(0.25, 0, 0), ball=False))
    coupler, crank = bench.link("3 coupler", "coupler2"), bench.link("4 crank", "middle")
    _cardan(pose, coupler)
    coupler.arm(d, e, 0.74, 0.8)
    for axis, start, hub_end, pin_end in (d, _CORE, 0.8, 0.96), (e, 0.69, 0.79, 1.19):
        coupler.shaft(axis, start, hub_end, 0.075)
        coupler.shaft(axis, 0.74, pin_end, PIN)
    coupler.label((d + e).unit() * 0.76)
    bench.letter(d * 0.96, "D")
    bench.letter(e * 1.19, "E")
    crank.arm(g, d, 0.88, 0.8)
    crank.eye(d, 0.88, 0.8)
    crank.shaft(g, 0.83, 0.95, 0.09)
    crank.supported(g, 0.88, 1.7, "G")
    crank.label(g * 1.15)

    # The ring follows the circle that its eye describes about F, and runs in an outer race.
    ring = bench.link("5 ring", "output")
    along, radius = 1.12 * np.cos(distance(e, f)), 1.12 * np.sin(distance(e, f))
    centre, rim = f * along, radius + 0.085
    ring.add(kit.disc(centre, f, -0.04, 0.04, rim, radius - 0.06))
    ring.draw(e.turned(sweep(0, kit.TURN, 49), f) * 1.12)
    ring.eye(e, 1.12, 0.62)
    ring.label(centre + f * 0.04 + UP * radius)
    race = kit.disc(centre, f, -0.03, 0.03, radius + 0.14, rim + CLEARANCE)
    bench.pieces.append(Part("frame", "frame", race))
    bench.symbols.append(Shaft(f, bench.camera).bearing(along, "F", radius))
    bench.stand(centre - UP * (radius + 0.11), f)
    bench.bounds.append(centre + UP * (radius + 0.14))
    return [bench.scene()]
