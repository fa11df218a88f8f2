"""A mechanism's solid model, as parts for a 3D printer. It loads what it needs when called."""

from typing import TYPE_CHECKING

import numpy as np

from ..mechanisms import checks
from ..mechanisms.base import Mechanism

if TYPE_CHECKING:
    from trimesh import Trimesh

# The thinnest pin or tooth that is handed out: in mm, and in plays.
_THINNEST, _THINNEST_IN_PLAYS = 1.5, 7
# A printed hole has this many times the facets of one on the screen.
_FINENESS = 3


def solids(
    mechanism: Mechanism, size: float = 100, phi: float = 0, *, play: float = 0.2
) -> dict[str, "Trimesh"]:
    """The parts of a working model, by name and in the order of assembly, each in its place.

    It takes a `SphericalGeneva`, a `CycloidDwell`, `EllipticalGears`, or a planar linkage of pins
    whose links can lie in layers. `size` is about the model's largest extent, and `play` the gap on
    each side of what moves, both in mm. Caps, collars, knobs, pens and the rail have no play: press
    or glue them on. Put a Geneva drive together in its dwell. This needs the extra `solid`.

    >>> from getriebe import SphericalGeneva
    >>> parts = solids(SphericalGeneva(4, np.radians(60)), size=120)
    >>> list(parts), parts["wheel"].is_watertight
    (['frame', 'crank', 'wheel', 'crank collar', 'wheel collar'], True)
    >>> stl = parts["wheel"].export(file_type="stl")  # or export("wheel.stl")
    """
    from ..drawing import text
    from ..drawing.solid.shapes import PLAY
    from .solid.printable import maker

    size, play = checks.one_length("size", size), checks.one_length("play", play)
    phi = checks.single("phi", checks.number("phi", phi))
    checks.input_angles("phi", np.array(phi))
    with np.errstate(all="ignore"):
        make = maker(mechanism, phi)
    try:
        from trimesh import Trimesh

        from ..drawing.solid.closed import bodies, union
    except ImportError as error:
        raise ImportError(
            "solids needs the extra `solid`: pip install manifold3d trimesh"
        ) from error

    rough = make(PLAY)
    for clash in (clash for clash in rough.clashes if clash.when):
        raise ValueError(f"the mechanism cannot be printed. {text.plain(clash.text)}")
    corners = np.reshape(union([*bodies(rough).values()]).bounding_box(), (2, 3))
    extent = np.ptp(corners, axis=0).max()
    least = max(_THINNEST, _THINNEST_IN_PLAYS * play) / rough.finest * extent
    checks.require(
        size >= least,
        "size must be at least {} mm with a play of {} mm, not {}, or a pin or tooth is too thin",
        np.ceil(least),
        play,
        size,
    )
    parts, scale = {}, size / extent
    for name, body in bodies(make(play / scale), _FINENESS).items():
        if body.is_empty():
            continue
        if len(pieces := [x for x in body.decompose() if x.volume() > 1e-9]) > 1:
            raise ValueError(f"with these dimensions the part {text.plain(name)} falls into pieces")
        # Corners that STL's short numbers cannot tell apart would leave the part open.
        mesh = pieces[0].simplify(2e-5).scale((scale,) * 3).to_mesh64()
        parts[text.plain(name)] = Trimesh(mesh.vert_properties, mesh.tri_verts, process=False)
    return parts
