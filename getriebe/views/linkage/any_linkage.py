"""The live model of a user's own linkage."""

from collections.abc import Sequence

import numpy as np

from ...calculus import Number, Vec, mean
from ...drawing.model import Model, View
from ...drawing.scene import Camera
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.description import given_pose
from ...mechanisms.linkage.geometry import Points, bearing, spoke
from ...mechanisms.linkage.recorded import Recorded
from .resizing import Resizing, resizing
from .running import Running, driver_slider
from .scenes import Look, planar_scene, spherical_scene

# More than this would make the tape too long for a slider to feel smooth.
_MOST_LINKS_WITH_SLIDERS = 14


def model(example: Linkage) -> Model:
    """With sliders for its lengths where they can work, and else from a table of poses."""
    tabled = not _tape_can_follow(example)
    design, sliders = Resizing(lambda: example, []) if tabled else resizing(example)
    given = given_pose(example.joints)
    outlines = [_around(link, given) for link in example.links]
    look = Look(_camera(example)) if example.spherical else None

    def build(phi: Number, **lengths: Number) -> View:
        run = Running(design(**lengths), phi, tabled)
        traces = run.motion.pose(run.angles)
        if look:
            scene = spherical_scene(outlines, run.pose, look, traces=traces)
        else:
            scene = planar_scene(outlines, run.pose, traces)
        return View([scene, run.turns(), run.ratios()], held=run.held)

    title = f"{'Spherical' if look else 'Planar'} linkage of {len(example.links)} links"
    return Model("linkage", title, build, [driver_slider(example), *sliders])


def _tape_can_follow(linkage: Linkage) -> bool:
    """Whether the coarse survey of a live model finds the motion that the exact one does."""
    if len(linkage.links) > _MOST_LINKS_WITH_SLIDERS or any(len(g) > 2 for g in linkage.groups):
        return False
    with np.errstate(all="ignore"):
        try:
            coarse = Recorded(given_pose(linkage.joints), tuple(map(tuple, linkage.links)))
        except ValueError:
            return False
        ends = np.array([[*coarse.limits, coarse.period], [*linkage.input_range, linkage.period]])
        if not np.allclose(ends[0], ends[1], atol=0.01):
            return False
        low, high = coarse.limits if coarse.period == np.inf else (0, coarse.period)
        phi = np.clip(np.linspace(low, high, 99), *linkage.input_range)
        rough, exact = coarse.pose(phi), linkage.pose(phi)
        size = max(np.ptp(x) for point in exact.values() for x in point)
        return all(np.max((rough[n] - exact[n]).norm()) < 0.02 * size for n in exact) and all(
            np.allclose(coarse.turn(phi, k), linkage.transfer(phi, k, 0)[0], atol=0.1)
            for k in linkage.structure.outputs
        )


def _around(link: Sequence[str], given: Points) -> Sequence[str]:
    """The link's points in order around their middle, so that its outline does not cross."""
    if len(link) < 4:
        return link
    middle = mean([given[name] for name in link])
    if len(middle) == 3:
        middle = middle / max(middle.norm(), 1e-12)
    start = max((given[name] for name in link), key=lambda point: spoke(middle, point).norm())
    return sorted(link, key=lambda name: bearing(middle, start, given[name]))


def _camera(linkage: Linkage) -> Camera:
    """Faces the middle of the motion, and moves in on a linkage that covers little of the ball."""
    poses = linkage.pose(Running(linkage, 0.0).angles)
    points = np.vstack([point.to_array() for point in poses.values()])
    middle = points.mean(axis=0)
    middle = middle / np.linalg.norm(middle) if np.linalg.norm(middle) > 0.05 else np.eye(3)[0]
    reach = min(1.12, 1.5 * np.linalg.norm(points - middle, axis=1).max())
    x, y, z = middle
    azimuth, elevation = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))])
    # From above the pole, x runs to the right as it does in the plane.
    azimuth = -80 if elevation > 85 else azimuth
    return Camera(azimuth - 10, min(elevation + 12, 90), reach, Vec(*middle) * (1 - reach / 1.12))
