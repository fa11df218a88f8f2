"""A mechanism's solid model as parts for a 3D printer. The extras are imported when needed."""

from typing import TYPE_CHECKING

import numpy as np

from ..mechanisms import checks
from ..mechanisms.base import Mechanism

if TYPE_CHECKING:
    from trimesh import Trimesh

# The least thickness of a printed pin or tooth: in mm, and as a multiple of the clearance.
_THINNEST, _THINNEST_IN_CLEARANCES = 1.5, 7
# A printed hole has this many times as many facets as a hole on the screen.
_FINENESS = 3


def solids(
    mechanism: Mechanism, size: float = 100, phi: float = 0, *, play: float = 0.2
) -> dict[str, "Trimesh"]:
    """The parts of a working model of a mechanism, as triangle meshes for 3D printing.

    Parameters
    ----------
    mechanism : mechanism
        A `SphericalGeneva`, a `CycloidDwell`, `EllipticalGears`, or a planar linkage whose joints
        are all pins: a `FourBar`, a `MeyerZurCapellen` or a `Linkage`.
    size : float, default 100
        The approximate largest dimension of the assembled model, in mm.
    phi : float, default 0
        The input angle at which the parts are placed, in radians.
    play : float, default 0.2
        The clearance on each side of a moving part, in mm.

    Returns
    -------
    dict of str to trimesh.Trimesh
        The parts by name, in the order of assembly. Each is a closed mesh in its assembled
        position, with coordinates in mm.

    Raises
    ------
    ValueError
        If the mechanism cannot be printed, or if `phi` is out of reach. For example, `size` may
        be too small for the pins, or a link may hit a pin in every order of the layers.
    ImportError
        If manifold3d or trimesh is missing. The package's extra `solid` installs both.

    Notes
    -----
    Caps, collars, knobs, pens and the rail have no clearance: press or glue them on. Assemble a
    Geneva drive in its dwell position.

    Examples
    --------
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

    # The clearance in the model's own unit depends on the scale, so a draft is measured first.
    draft = make(PLAY)
    if reasons := [clash.text for clash in draft.clashes if clash.when]:
        raise ValueError(f"the mechanism cannot be printed. {text.plain(reasons[0])}")
    corners = np.reshape(union([*bodies(draft).values()]).bounding_box(), (2, 3))
    extent = np.ptp(corners, axis=0).max()
    least = max(_THINNEST, _THINNEST_IN_CLEARANCES * play) / draft.finest * extent
    checks.require(
        size >= least,
        "size must be at least {} mm, not {}: with play={} a pin or a tooth would be too thin",
        np.ceil(least),
        size,
        play,
    )
    parts, scale = {}, size / extent
    for name, body in bodies(make(play / scale), _FINENESS).items():
        if body.is_empty():
            continue
        if len(pieces := [x for x in body.decompose() if x.volume() > 1e-9]) > 1:
            raise ValueError(f"with these dimensions the part {text.plain(name)} falls into pieces")
        # STL has single precision, so vertices that nearly coincide would leave holes.
        mesh = pieces[0].simplify(2e-5).scale((scale,) * 3).to_mesh64()
        parts[text.plain(name)] = Trimesh(mesh.vert_properties, mesh.tri_verts, process=False)
    return parts
