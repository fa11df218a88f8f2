"""Six-bars whose second loop lies on shells, around a Cardan joint or a wobble plate."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...calculus import Vec
from ...calculus.arcs import on_sphere
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Part, Solid
from ...mechanisms.linkage.geometry import Points, distance
from ...views.linkage import skeleton
from ...views.linkage.live import LiveLinkage
from ...views.solid.links import PIN as SHELL_PIN
from ...views.solid.links import Skeleton
from ...views.solid.spherical import Layout, Spherical
from . import cardans, wobblers
from .bench import GAP, PIN, Bench, Member, letter

Builder = Callable[[LiveLinkage], Solid]

_CORE = 0.52
_COUPLER = Member("3 coupler", "coupler2")


def plain(example: LiveLinkage, traced: str = "") -> Builder:
    def bones(run: LiveLinkage) -> Skeleton:
        whole = skeleton.pinned(run, run.linkage.links, traced)
        frame, crank, *others = whole.links
        if len(crank) < 3:
            return whole
        # Each coupler passes over the other's pin, so the second pin hangs on the first.
        names = ["frame", *(f"link {k}" for k in (*range(1, len(whole.links)), 1))]
        links = [frame, crank[:2], *others, crank[1:]]
        return replace(whole, links=links, names=names, roles=[*whole.roles, "driver"])

    layout = Spherical.best_layout(bones(example))
    return lambda run: Spherical(bones(run), layout).solid()


@dataclass(frozen=True)
class Around:
    """`links` are what lies on the shells. Link `owner` has a shaft from the core to joint `at`."""

    core: Callable[[Bench, Points, Member], None]
    links: tuple[str, ...]
    names: tuple[str, ...]
    at: str
    owner: int
    foot: tuple[float, float]

    def _skeleton(self, run: LiveLinkage) -> Skeleton:
        whole, used = skeleton.pinned(run, self.links, ()), "".join(self.links)
        paths = {name: path for name, path in whole.paths.items() if name in used}
        return replace(whole, paths=paths, names=("frame", *self.names), core={self.at: self.owner})

    def __call__(self, example: LiveLinkage) -> Builder:
        foot = on_sphere(*np.radians(self.foot))
        layout = Layout(foot=foot, least_extent=1.7)
        layout = layout._replace(order=Spherical(self._skeleton(example), layout).best_order())

        def build(run: LiveLinkage) -> Solid:
            bones = self._skeleton(run)
            shells = Spherical(bones, layout)
            items, bounds, floor = shells.machine()
            bench, owner = Bench(floor), Member(bones.names[self.owner], bones.roles[self.owner])
            self.core(bench, run.pose, owner)
            start = _CORE if self.owner == 3 else 0.12
            bench.add(items, owner.shaft(run.pose[self.at], start, 1.005, SHELL_PIN * shells.unit))
            bench.bounds += bounds
            bench.feet.append(foot)
            return bench.solid()

        return build


def _cardan(bench: Bench, pose: Points, third: Member) -> None:
    a, b, c, d = (pose[name] for name in "ABCD")
    bench.add(cardans.joint((cardans.FORK, cardans.CROSS, third), (-a, b, c, d), _CORE, "BC"))
    bench.add(cardans.FORK.label(-a * (_CORE + 0.08)))
    bench.drive(cardans.FORK, -a, _CORE, 1.3, "A")
    bench.room(ORIGIN, _CORE + 0.1)


def _wobbler(
    bench: Bench, pose: Points, fork: Member, joints: str, sides: tuple[int, ...] = (1, -1)
) -> None:
    crank, axes = wobblers.CRANK, tuple(pose[name] for name in joints)
    reach = wobblers.wobbler(
        bench, (crank, wobblers.PLATE, fork), axes, _CORE, joints[1:3], sides, True
    )
    bench.drive(crank, axes[0], reach, 1.25, joints[0], sense=1)
    bench.add(crank.label(axes[0] * 0.6))


def _plate_with_pin(bench: Bench, pose: Points, plate: Member) -> None:
    """The plate's pin C swings over the place of the fork's upper half, so that is left off."""
    fork = Member("3 rocker", "middle")
    _wobbler(bench, pose, fork, "FEDG", sides=(-1,))
    bench.carry(fork, pose["G"], _CORE, 0.92, "G", back=0.14)
    bench.add(plate.shaft(pose["C"], 0.08, 0.3, 0.06))


_SECOND_LOOP = ("DG", "", "", "DE", "EF", "GF")
CARDAN_AND_FOUR_BAR = Around(
    _cardan,
    _SECOND_LOOP,
    ("1 driving fork", "2 cross", "3 crank", "4 coupler", "5 output"),
    *("D", 3),
    foot=(150, -65),
)
WOBBLE_PLATE_AND_FOUR_BAR = Around(
    lambda bench, pose, fork: _wobbler(bench, pose, fork, "ABCD"),
    _SECOND_LOOP,
    ("1 Z-crank", "2 plate", "3 long arm", "4 coupler", "5 short arm"),
    *("D", 3),
    foot=(30, -50),
)
DRIVEN_DOUBLE_ROCKER = Around(
    _cardan,
    ("GF", "", "", "DE", "GD", "FE"),
    ("1 driving fork", "2 cross", "3 coupler", "4 rocker", "5 rocker"),
    *("D", 3),
    foot=(0, -65),
)
SECOND_ROCKER = Around(
    _plate_with_pin,
    ("A", "", "", "", "CB", "AB"),
    ("1 Z-crank", "2 plate", "3 rocker", "4 coupler", "5 rocker"),
    *("C", 2),
    foot=(85, -30),
)


def driven_double_crank(pose: Points) -> Solid:
    """Each crank passes over the other's axis, so crank 5 is a ring around the shaft of crank 4."""
    d, e, f, g = (pose[name] for name in "DEFG")
    bench, crank, ring = Bench(-1.2), Member("4 crank", "middle"), Member("5 ring", "output")
    _cardan(bench, pose, _COUPLER)
    along, out = (1.12 * x(distance(e, f)) for x in (np.cos, np.sin))

    def arm(link: Member, p: Vec, q: Vec, radius: float) -> Part:
        return link.bow(p, p.cross(q), (0.0, distance(p, q)), radius, 0.8)

    race = kit.disc(ORIGIN, f, along - 0.03, along + 0.03, out + 0.14, out + 0.085 + GAP)
    bench.add(
        [arm(_COUPLER, d, e, 0.74), _COUPLER.shaft(d, _CORE, 0.8, 0.075)],
        [_COUPLER.shaft(e, 0.69, 0.79, 0.075), _COUPLER.label((d + e).unit() * 0.76)],
        [_COUPLER.shaft(d, 0.74, 0.96, PIN), _COUPLER.shaft(e, 0.74, 1.19, PIN)],
        [arm(crank, g, d, 0.88), crank.eye(d, 0.88, 0.8), crank.shaft(g, 0.83, 0.95, 0.09)],
        ring.part(kit.disc(ORIGIN, f, along - 0.04, along + 0.04, out + 0.085, out - 0.06)),
        [ring.eye(e, 1.12, 0.62), Part("frame", "frame", race), crank.label(g * 1.15)],
        [ring.label(f * (along + 0.04) + UP * out), letter(d * 0.96, "D"), letter(e * 1.19, "E")],
    )
    bench.stand(f * along - UP * (out + 0.11), f)
    bench.carry(crank, g, 0.88, 1.7, "G")
    bench.bounds.append(f * along + UP * (out + 0.14))
    return bench.solid()
