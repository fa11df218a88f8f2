"""Decides which mechanisms can be printed, and builds their solid models for printing."""

from collections.abc import Callable
from contextlib import suppress

from ...calculus import Vec
from ...drawing.solid.shapes import Solid
from ...mechanisms.base import Mechanism, out_of_reach, require_single
from ...mechanisms.cycloid import CycloidDwell
from ...mechanisms.elliptical import EllipticalGears
from ...mechanisms.four_bar import FourBar
from ...mechanisms.geneva import SphericalGeneva
from ...mechanisms.linkage.joints import Pin
from ...mechanisms.linkage.linkage import Linkage, description_of
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from .. import four_bar
from ..geneva import FLAT, GenevaOnSphere
from ..linkage.any_linkage import outlines_of
from ..linkage.live import LiveLinkage
from ..linkage.skeleton import pinned
from . import cycloid, elliptical, geneva
from .links import Skeleton
from .planar import PlanarSolid

# Builds the model with a given clearance, which is in the model's own unit of length.
Maker = Callable[[float], Solid]

_MOST_REPEATS = 60


def maker(mechanism: Mechanism, phi: float) -> Maker:
    """The builder of this mechanism's model at the input `phi`; a `ValueError` if there is none."""
    if not isinstance(mechanism, Mechanism):
        raise ValueError(
            f"mechanism must be an object such as CycloidDwell(), not {mechanism!r:.60}"
        )
    require_single(mechanism, "solids")
    match mechanism:
        case SphericalGeneva(slots=count) | CycloidDwell(lobes=count) if count > _MOST_REPEATS:
            raise ValueError(f"the mechanism may have {_MOST_REPEATS} slots or lobes, not {count}")
        case SphericalGeneva():
            return _geneva(mechanism, phi)
        case CycloidDwell():
            return lambda play: cycloid.solid(mechanism, phi, int(mechanism.lobes), play)
        case EllipticalGears():
            return lambda play: elliptical.solid(mechanism, phi, _teeth(mechanism, play), play)
        case MeyerZurCapellen():
            return maker(mechanism.crank_rocker, phi)
        case FourBar():
            _require_reach(mechanism, phi)
            return _in_layers(four_bar.skeleton_at(mechanism, phi))
        case Linkage(spherical=False) if _has_only_pins(mechanism):
            _require_reach(mechanism, phi)
            run = LiveLinkage(mechanism, phi)
            tracers = [name for name in mechanism.joints if not run.graph.joint(name)]
            return _in_layers(pinned(run, outlines_of(mechanism), tracers))
    raise ValueError(
        "the mechanism cannot be printed: among linkages, only planar ones whose joints are all "
        "pins can be assembled from printed parts"
    )


def _has_only_pins(linkage: Linkage) -> bool:
    return all(isinstance(joint, Pin) for joint in description_of(linkage).graph.joints)


def _require_reach(linkage: FourBar | Linkage, phi: float) -> None:
    if words := out_of_reach(linkage, phi):
        raise ValueError(f"phi must be within reach, not {phi:g}: {words}")


def _in_layers(skeleton: Skeleton) -> Maker:
    if (order := PlanarSolid(skeleton).clear_order()) is None:
        raise ValueError(
            "the mechanism cannot be printed: in every order of its layers a link would hit a pin. "
            "This happens if two cranks pass over each other's pivots, or a link is very short"
        )
    return lambda play: PlanarSolid(skeleton, play).solid(order)


def _geneva(drive: SphericalGeneva, phi: float) -> Maker:
    # A planar drive is built on a sphere so large that its shafts are parallel to a micrometre.
    placed = GenevaOnSphere(SphericalGeneva(drive.slots, max(float(drive.shaft_angle), FLAT / 100)))
    angles, counts = (phi, drive.transfer(phi, 0)[0]), (int(drive.slots), int(drive.drivers))
    return lambda play: geneva.solid(placed, angles, drive.drivers, counts, play, samples=24)


def _teeth(gears: EllipticalGears, play: float) -> Vec:
    """The gear's outline, with the fewest teeth that can be cut at this clearance."""
    unit_gears, backlash = EllipticalGears(1, gears.eccentricity), play / elliptical.SEMI_MAJOR
    for teeth in (21, 31, 41, 61):
        with suppress(ValueError):
            return Vec.of(unit_gears.outline(teeth, 2 * backlash, bore=0)[0])
    raise ValueError(
        f"the mechanism cannot be printed: at an eccentricity of {gears.eccentricity:g} its teeth "
        "would be too fine for the clearance"
    )
