"""The live model of a user's own linkage."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, mean
from ...drawing.model import Model, View
from ...drawing.scene import Camera
from ...mechanisms.linkage.geometry import Points, bearing, spoke
from ...mechanisms.linkage.joints import Mesh, Pin
from ...mechanisms.linkage.linkage import Linkage, description_of, motion_of
from ...mechanisms.linkage.motion import Motion
from ...mechanisms.linkage.pose import TURN
from ...mechanisms.linkage.recorded import SampledMotion
from ...mechanisms.linkage.table import PoseTable
from ..solid.planar import PlanarSolid
from ..solid.spherical import Spherical
from . import skeleton
from .live import STEPS, Engine, LiveLinkage, driver_slider
from .overlay import Overlay, overlay_sliders
from .planar import PlanarScene, blocks_of
from .resizing import Resizing, resizing
from .scenes import Look, spherical_scene

# More than this would make the tape too long for a slider to feel smooth.
_MOST_LINKS_WITH_SLIDERS = 14


def model(
    example: Linkage,
    trace: str | Sequence[str] | None = None,
    pole: int | None = None,
    arrows: str | None = None,
) -> Model:
    """With sliders for its lengths where they can work, and else from a table of poses."""
    controls = [] if pole is None and arrows is None else overlay_sliders(example, pole, arrows)
    description, engine = description_of(example), _engine(example)
    design, sliders = Resizing(lambda: example, []) if engine is PoseTable else resizing(example)
    traced = _usual_traces(example) if trace is None else _checked_traces(trace, example)
    outlines = outlines_of(example)
    look = Look(_camera(example)) if example.spherical else None
    blocks, driver = blocks_of(description), driver_slider(example, engine=engine)
    geared = bool(example.gears) and driver.unit == "°"
    steps = STEPS * int(np.clip((driver.high - driver.low) // 360, 1, 4) if geared else 1)

    start = LiveLinkage(example, 0.0, engine, steps)
    if look:
        layout = Spherical.best_layout(skeleton.pinned(start, outlines, traced))
    elif not controls:
        drawing = PlanarScene(start, outlines, blocks)
        order = PlanarSolid(skeleton.planar(drawing, traced, description)).best_order()

    def build(phi: Number, **values: Number) -> View:
        choices = [values.pop(control.name) for control in controls]
        run = LiveLinkage(design(**values), phi, engine, steps)
        if choices:
            drawing = PlanarScene(run, outlines, blocks)
            scene, readouts = Overlay(drawing, *choices).over(drawing.scene(traced))
            return View([scene, *run.diagrams()], readouts, held=run.held)
        if look:
            bones = skeleton.pinned(run, outlines, traced)
            traces, form = [bones.paths[name] for name in traced], Spherical(bones, layout).solid()
            scene = spherical_scene(outlines, run.pose, look, traces, bones.roles)
        else:
            drawing = PlanarScene(run, outlines, blocks)
            scene = drawing.scene(traced)
            form = PlanarSolid(skeleton.planar(drawing, traced, description)).solid(order)
        return View([replace(scene, solid=form), *run.diagrams()], held=run.held)

    title = f"{'Spherical' if look else 'Planar'} linkage of {len(example.links)} links"
    return Model("linkage", title, build, [driver, *controls, *sliders])


def _checked_traces(trace: object, linkage: Linkage) -> list[str]:
    names = list(trace) if isinstance(trace, list | tuple) else [trace]
    if not all(isinstance(name, str) and name in linkage.joints for name in names):
        raise ValueError(
            f"trace must be one of {list(linkage.joints)} or a list of them, not {trace!r:.60}"
        )
    return [*map(str, names)]


def _usual_traces(linkage: Linkage) -> list[str]:
    """The tracer points; or else, of the pins that go on no circle or line, the outermost."""
    graph, given = description_of(linkage).graph, description_of(linkage).given
    moving = [name for name in given if name not in graph.links[0]]
    if tracers := [name for name in moving if not graph.joint(name)]:
        return tracers
    on_frame = (j.links[1] for j in graph.joints if j.links[0] == 0 and not isinstance(j, Mesh))
    plain = {name for link in on_frame for name in graph.links[link]}
    free = [name for name in moving if name not in plain and isinstance(graph.joint(name), Pin)]
    middle = mean([given[name] for name in graph.links[0]])
    return sorted(free, key=lambda name: float((given[name] - middle).norm()))[-1:]


def _recorded(linkage: Linkage) -> Motion:
    return SampledMotion(description_of(linkage))


def _engine(linkage: Linkage) -> Engine:
    """The linkage's own, if a live model's coarse survey finds the motion that it does."""
    if len(linkage.links) > _MOST_LINKS_WITH_SLIDERS:
        return PoseTable
    description, exact = description_of(linkage), motion_of(linkage)
    with np.errstate(all="ignore"):
        try:
            run = LiveLinkage(linkage, 0.0, _recorded, steps=98)
        except ValueError:
            return PoseTable
        coarse, phi = run.motion, np.clip(run.angles, *exact.limits)
        ends = np.array([[*motion.limits, motion.period] for motion in (coarse, exact)])
        alike = np.isclose(ends[0], ends[1], atol=0.01 * description.unit)
        # It stops a block before that is out of sight, and does not wait long for gears.
        cut_short = bool(linkage.slides) and exact.period == np.inf
        impatient = alike[:2].all() and bool(linkage.gears) and exact.period > 6 * TURN
        if not (alike.all() or cut_short or impatient):
            return PoseTable
        rough, true = coarse.points(phi), exact.points(phi)
        size = max(np.ptp(x) for point in true.values() for x in point)
        links = linkage.structure.outputs
        if all(np.max((rough[n] - true[n]).norm()) < 0.02 * size for n in true) and all(
            np.allclose(coarse.turn(phi, k), exact.turn(phi, k), atol=0.1) for k in links
        ):
            return motion_of if alike.all() else _recorded
    return PoseTable


def outlines_of(linkage: Linkage) -> list[Sequence[str]]:
    return [_around(link, description_of(linkage).given) for link in linkage.links]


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
    poses = linkage.pose(LiveLinkage(linkage, 0.0).angles)
    points = np.vstack([point.to_array() for point in poses.values()])
    middle = points.mean(axis=0)
    middle = middle / np.linalg.norm(middle) if np.linalg.norm(middle) > 0.05 else np.eye(3)[0]
    reach = min(1.12, 1.5 * np.linalg.norm(points - middle, axis=1).max())
    x, y, z = middle
    azimuth, elevation = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))])
    # From above the pole, x runs to the right as it does in the plane.
    azimuth = -80 if elevation > 85 else azimuth
    return Camera(azimuth - 10, min(elevation + 12, 90), reach, Vec(*middle) * (1 - reach / 1.12))
