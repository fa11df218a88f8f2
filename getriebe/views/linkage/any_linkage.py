"""The live model of a user's own linkage."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, mean
from ...drawing.model import Model, View
from ...drawing.scene import Camera
from ...mechanisms import slider_crank
from ...mechanisms.four_bar import FourBar, start_angle
from ...mechanisms.linkage.geometry import Points, angle_about, spoke
from ...mechanisms.linkage.joints import Mesh, Pin, Rack
from ...mechanisms.linkage.lines import Line
from ...mechanisms.linkage.linkage import Linkage, description_of, motion_of, with_added_links
from ...mechanisms.linkage.motion import Motion
from ...mechanisms.linkage.pose import TURN
from ...mechanisms.linkage.sampled import SampledMotion
from ...mechanisms.linkage.table import PoseTable
from ...mechanisms.slider_crank import SliderCrank
from ..solid.planar import PlanarSolid
from ..solid.spherical import SphericalSolid
from . import skeleton
from .live import STEPS, Engine, LiveLinkage, driver_slider
from .overlay import Overlay, overlay_sliders
from .planar import PlanarScene, blocks_of
from .resizing import Resizing, resizing
from .scenes import Look, spherical_scene
from .shifted import ShiftedMotion

# With more links, the tape would be too long for the sliders to respond smoothly.
_MOST_LINKS_WITH_SLIDERS = 14

Trace = str | Sequence[str] | None


def model(
    example: Linkage,
    trace: Trace = None,
    pole: int | Line | None = None,
    arrows: str | None = None,
    given_angle: float = 0.0,
) -> Model:
    """The model has a slider for each length, unless it must play from a table of poses.

    `given_angle` is the value of the input in the pose in which the linkage is given.
    """
    controls = [] if pole is None and arrows is None else overlay_sliders(example, pole, arrows)
    title = (
        f"{'Spherical' if example.spherical else 'Planar'} linkage of {len(example.links)} links"
    )
    example = with_added_links(example)
    description, engine = description_of(example), _engine(example)
    # There is no solid form for an overlay or for a rack.
    has_solid = not controls and not any(isinstance(x, Rack) for x in description.graph.joints)
    design, sliders = Resizing(lambda: example, []) if engine is PoseTable else resizing(example)
    engine = _shifted(engine, given_angle) if given_angle else engine
    traced = _default_traces(example) if trace is None else _checked_traces(trace, example)
    outlines, blocks = outlines_of(example), blocks_of(description)
    look = Look(_camera(example)) if example.spherical else None
    driver = driver_slider(example, float(np.degrees(given_angle)), engine)
    # Gears may need several revolutions for one cycle, and then the curves need more samples.
    geared = bool(example.gears) and driver.unit == "°"
    steps = STEPS * int(np.clip((driver.high - driver.low) // 360, 1, 4) if geared else 1)

    # The order of the layers is a search, which a tape cannot do. So it is chosen once, here.
    start = LiveLinkage(example, given_angle, engine, steps)
    if look:
        layout = SphericalSolid.best_layout(skeleton.pinned(start, outlines, traced))
    elif has_solid:
        drawing = PlanarScene(start, outlines, blocks)
        order = PlanarSolid(skeleton.planar(drawing, traced, description)).best_order()

    def build(phi: Number, **values: Number) -> View:
        choices = [values.pop(control.name) for control in controls]
        run = LiveLinkage(design(**values), phi, engine, steps)
        if look:
            bones = skeleton.pinned(run, outlines, traced)
            traces, solid = (
                [bones.paths[name] for name in traced],
                SphericalSolid(bones, layout).solid(),
            )
            scene = spherical_scene(outlines, run.pose, look, traces, bones.roles)
        else:
            drawing = PlanarScene(run, outlines, blocks)
            scene = drawing.scene(traced)
            if choices:
                scene, readouts = Overlay(drawing, *choices).over(scene)
                return View([scene, *run.diagrams()], readouts, held=run.held)
            if not has_solid:
                return View([scene, *run.diagrams()], held=run.held)
            solid = PlanarSolid(skeleton.planar(drawing, traced, description)).solid(order)
        return View([replace(scene, solid=solid), *run.diagrams()], held=run.held)

    return Model("linkage", title, build, [driver, *controls, *sliders])


def four_bar_model(
    four_bar: FourBar, trace: Trace, pole: int | Line | None, arrows: str | None
) -> Model:
    """A four-bar shown as a `Linkage`, but with its own input angle φ."""
    given_angle, (_, high) = float(start_angle(four_bar)), four_bar.input_ranges[0]
    shown = model(four_bar.linkage(given_angle), trace, pole, arrows, given_angle)
    driver, *others = shown.sliders
    if driver.low < 0 and high > np.pi:
        driver = replace(driver, low=0, high=360)
    return replace(shown, sliders=[driver, *others])


def slider_crank_model(
    mechanism: SliderCrank, trace: Trace, pole: int | Line | None, arrows: str | None
) -> Model:
    """A slider-crank shown as a `Linkage`, but with its own input angle φ."""
    angle = float(slider_crank.given_angle(mechanism))
    shown = model(slider_crank.linkage_of(mechanism), trace, pole, arrows, angle)
    return replace(shown, title="Slider-crank")


def _shifted(engine: Engine, given_angle: float) -> Engine:
    return lambda linkage: ShiftedMotion(engine(linkage), given_angle)


def _checked_traces(trace: object, linkage: Linkage) -> list[str]:
    """The points that `trace` names, without those that are fixed to the frame."""
    names = list(trace) if isinstance(trace, list | tuple) else [trace]
    if not all(isinstance(name, str) and name in linkage.joints for name in names):
        raise ValueError(
            f"trace must be one of {list(linkage.joints)} or a list of them, not {trace!r:.60}"
        )
    graph = description_of(linkage).graph
    return [name for name in map(str, names) if 0 not in graph.carriers(name)]


def _default_traces(linkage: Linkage) -> list[str]:
    """The tracer points or, if there are none, the outermost pin that draws a coupler curve."""
    graph, given = description_of(linkage).graph, description_of(linkage).given
    moving = [name for name in given if name not in graph.links[0]]
    slot_ends = {name for slot in graph.slots for name in slot.line}
    if tracers := [name for name in moving if not graph.joint(name) and name not in slot_ends]:
        return tracers
    on_frame = (j.links[1] for j in graph.joints if j.links[0] == 0 and not isinstance(j, Mesh))
    # The points of a link that is joined to the frame only move on circles or straight lines.
    simple = {name for link in on_frame for name in graph.links[link]}
    pins = [name for name in moving if name not in simple and isinstance(graph.joint(name), Pin)]
    middle = mean([given[name] for name in graph.links[0]])
    return sorted(pins, key=lambda name: float((given[name] - middle).norm()))[-1:]


def _sampled_motion(linkage: Linkage) -> Motion:
    return SampledMotion(description_of(linkage))


def _engine(linkage: Linkage) -> Engine:
    """Chooses how the live model computes the motion.

    In the browser, the limits and the period are found from a fixed number of samples. If that
    gives the same motion as the exact solver, the lengths can be sliders. If not, the model
    reads its poses from a table.
    """
    if len(linkage.links) > _MOST_LINKS_WITH_SLIDERS:
        return PoseTable
    description, exact = description_of(linkage), motion_of(linkage)
    with np.errstate(all="ignore"):
        try:
            run = LiveLinkage(linkage, 0.0, _sampled_motion, steps=98)
        except ValueError:
            return PoseTable
        sampled, phi = run.motion, np.clip(run.angles, *exact.limits)
        ranges = np.array([[*motion.limits, motion.period] for motion in (sampled, exact)])
        same = np.isclose(ranges[0], ranges[1], atol=0.01 * description.unit)
        # Two differences are intended. The sampled motion stops a slider before it leaves the
        # picture, and it does not follow gears through a very long period.
        stops_slider = bool(linkage.slides) and exact.period == np.inf
        cuts_period = same[:2].all() and bool(linkage.gears) and exact.period > 6 * TURN
        if not (same.all() or stops_slider or cuts_period):
            return PoseTable
        found, true = sampled.points(phi), exact.points(phi)
        size = max(np.ptp(x) for point in true.values() for x in point)
        links = linkage.structure.outputs
        if all(np.max((found[n] - true[n]).norm()) < 0.02 * size for n in true) and all(
            np.allclose(sampled.turn(phi, k), exact.turn(phi, k), atol=0.1) for k in links
        ):
            return motion_of if same.all() else _sampled_motion
    return PoseTable


def outlines_of(linkage: Linkage) -> list[Sequence[str]]:
    """Each link's points, in the order in which the drawing joins them."""
    return [_around(link, description_of(linkage).given) for link in linkage.links]


def _around(link: Sequence[str], given: Points) -> Sequence[str]:
    """The link's points in order around their centre, so that its outline does not cross itself."""
    if len(link) < 4:
        return link
    middle = mean([given[name] for name in link])
    if len(middle) == 3:
        middle = middle / max(middle.norm(), 1e-12)
    start = max((given[name] for name in link), key=lambda point: spoke(middle, point).norm())
    return sorted(link, key=lambda name: angle_about(middle, start, given[name]))


def _camera(linkage: Linkage) -> Camera:
    """Faces the centre of the motion, and zooms in if that covers little of the sphere."""
    poses = linkage.pose(LiveLinkage(linkage, 0.0).angles)
    points = np.vstack([point.to_array() for point in poses.values()])
    middle = points.mean(axis=0)
    middle = middle / np.linalg.norm(middle) if np.linalg.norm(middle) > 0.05 else np.eye(3)[0]
    reach = min(1.12, 1.5 * np.linalg.norm(points - middle, axis=1).max())
    x, y, z = middle
    azimuth, elevation = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))])
    # Seen from straight above, x should point to the right, as it does in the plane.
    azimuth = -80 if elevation > 85 else azimuth
    return Camera(azimuth - 10, min(elevation + 12, 90), reach, Vec(*middle) * (1 - reach / 1.12))
