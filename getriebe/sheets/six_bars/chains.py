"""Tafel 3: the four six-link chains, and the ten mechanisms that choosing a frame makes of them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations, permutations
from typing import NamedTuple

from ...calculus import Vec
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Items, Label, Marker, Scene
from ...drawing.style import Role
from ...drawing.table import Table
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.description import given_pose
from ...mechanisms.linkage.geometry import spoke

# A chain without its letters: for each joint, the numbers of the links that it connects.
Topology = tuple[tuple[int, ...], ...]


class SixLinkChain(NamedTuple):
    """`links` gives the joints of each link, and `places` says where to draw each joint."""

    numeral: str
    name: str
    links: Sequence[str]
    places: Mapping[str, tuple[float, float]]

    @property
    def arcs(self) -> int:
        """The number of arcs that fix its dimensions. A link with n joints has 2n − 3."""
        return sum(2 * len(link) - 3 for link in self.links)


def _chain(numeral: str, name: str, links: str, **places: tuple[float, float]) -> SixLinkChain:
    return SixLinkChain(numeral, name, links.split(), places)


# fmt: off
CHAINS = (
    _chain("I", "Watt", "ADG AB BC CDE EF FG",
           A=(3, 0), G=(17, 0), D=(10, 7.5), C=(3, 15), E=(17, 15), B=(0, 7.5), F=(20, 7.5)),
    _chain("II", "Stephenson", "AFG EF CDE DG BC AB",
           F=(0, 0), A=(15, 0), G=(7.5, 4), D=(7.5, 11), E=(0, 15), C=(15, 15), B=(20, 7.5)),
    _chain("III", "one double joint", "ABE BC EF CD DF AD",
           B=(3, 0), E=(17, 0), A=(10, 5.5), C=(0, 10), F=(20, 10), D=(10, 15)),
    _chain("IV", "two double joints", "AB BE AC CE AD DE",
           A=(10, 0), E=(10, 15), B=(0, 7.5), C=(12.5, 7.5), D=(20, 7.5)),
)
# fmt: on


def _topology(joints: Sequence[Sequence[int]], frame: int) -> Topology:
    """A canonical form: it is equal for mechanisms that differ only in their links' numbers."""
    moving = [link for link in range(6) if link != frame]
    numberings = ((frame, *order) for order in permutations(moving))
    return min(
        tuple(sorted(tuple(sorted(map(numbering.index, joint))) for joint in joints))
        for numbering in numberings
    )


class Inversion(NamedTuple):
    """A chain with one link chosen as the frame, and its number in Tafel 3."""

    number: int
    chain: SixLinkChain
    frame: int


@cache
def inversions() -> dict[Topology, Inversion]:
    """Every link of every chain as the frame, without the repeats that symmetry makes."""
    found: dict[Topology, Inversion] = {}
    for chain in CHAINS:
        joints = [[k for k, link in enumerate(chain.links) if j in link] for j in chain.places]
        for frame in range(len(chain.links)):
            found.setdefault(_topology(joints, frame), Inversion(len(found) + 1, chain, frame))
    return found


def inversion_of(linkage: Linkage) -> Inversion:
    """The linkage's place in Tafel 3. Two coaxial joints of one link count as a double joint."""
    axes = given_pose(linkage.joints)
    joints = {joint.name: set(joint.links) for joint in linkage.structure.joints}
    for p, q in combinations(list(joints), 2):
        if joints.get(p, set()) & joints.get(q, set()) and spoke(axes[p], axes[q]).norm() < 1e-9:
            joints[p] |= joints.pop(q)
    return inversions()[_topology([list(links) for links in joints.values()], 0)]


def _drawn(chain: SixLinkChain, origin: Vec, frame: int | None) -> Items:
    at = {name: origin + Vec(*place) for name, place in chain.places.items()}
    items: list[Items] = []
    for k, link in enumerate(chain.links):
        first, second, *more = corners = [at[name] for name in link]
        role: Role = "frame" if k == frame else "coupler"
        items.append(parts.plate(corners, role) if more else parts.bar(first, second, role))
        if k == frame:
            p, q = sorted(corners, key=lambda corner: corner.y)[:2]
            middle, side = (p + q) / 2, (q - p).left()
            outward = side if side.dot(middle - origin - Vec(9, 7)) > 0 else -side
            items.append(Marker(middle, "ground", "ink", outward))
    uses = Counter("".join(chain.links))
    return [items, [Marker(p, "double" if uses[name] > 2 else "joint") for name, p in at.items()]]


def _grid(rows: Sequence[Sequence[tuple[str, SixLinkChain, int | None]]], aspect: float) -> Scene:
    """Several chains in one scene. As separate scenes, each would fill a phone's screen."""
    items: list[Items] = []
    for down, row in enumerate(rows):
        for across, (name, chain, frame) in enumerate(row):
            origin = Vec(27 * across, -30 * down)
            items += [_drawn(chain, origin, frame), Label(origin + Vec(10, 21), name, centred=True)]
    corners = [Vec(0, 21), Vec(27 * max(map(len, rows)) - 7, 30 - 30 * len(rows))]
    return Scene(items, corners, aspect=aspect)


def chains_picture() -> Picture:
    """The four kinematic chains of Tafel 3."""
    named = [(f"{chain.numeral}: {chain.name}", chain, None) for chain in CHAINS]
    scenes = _grid([named[:2]], 0.52), _grid([named[2:]], 0.52)
    return Picture("The four kinematic chains of six links", *scenes)


def inversions_picture() -> Picture:
    """The ten mechanisms of Tafel 3, with one chain in each row."""
    rows = [
        [(f"{n} ({c.numeral})", c, frame) for n, c, frame in inversions().values() if c is chain]
        for chain in CHAINS
    ]
    return Picture("The ten six-link mechanisms, each with its frame", _grid(rows, 1.15))


def counts_table() -> Table:
    """The number of variants of each chain: equations (3) to (5)."""

    def numbers(chain: SixLinkChain) -> str:
        return ", ".join(str(x.number) for x in inversions().values() if x.chain is chain)

    return Table(
        ["chain", "mechanisms", "arcs", "variants"],
        ([f"{c.numeral}: {c.name}", numbers(c), c.arcs, 2**c.arcs] for c in CHAINS),
    )
