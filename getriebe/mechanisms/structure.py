"""The structure of a mechanism: which links its joints connect, and what follows from that."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple


class JointKind(NamedTuple):
    name: str
    freedom: int


# Under the letters of the German structure diagrams: Drehung, Schiebung.
JOINT_KINDS = {
    "D": JointKind("revolute", 1),
    "S": JointKind("prismatic", 1),
    "DS": JointKind("roll-slide", 2),
}


class Joint(NamedTuple):
    """A joint between two links, or a multiple joint of more on one axis."""

    name: str
    links: tuple[int, ...]
    kind: str = "D"


@dataclass(frozen=True)
class Structure:
    """Links by their numbers and the joints between them. Link 0 is the frame.

    `drive` names the driven joint and `outputs` the output links. A multiple joint of n links
    counts as n − 1 joints.
    """

    joints: tuple[Joint, ...]
    drive: str
    outputs: tuple[int, ...]
    spherical: bool = False

    def joints_of(self, link: int) -> list[Joint]:
        return [joint for joint in self.joints if link in joint.links]

    @property
    def links(self) -> list[int]:
        return sorted({link for joint in self.joints for link in joint.links})

    @property
    def link_degrees(self) -> Counter[int]:
        """How many links carry two joints, three joints, and so on."""
        return Counter(len(self.joints_of(link)) for link in self.links)

    @property
    def joint_counts(self) -> Counter[str]:
        """How many joints there are of each kind."""
        return Counter(joint.kind for joint in self.joints for _ in joint.links[1:])

    @property
    def mobility(self) -> int:
        """Grübler's count; a free link has three freedoms in the plane and on the sphere."""
        removed = sum(n * (3 - JOINT_KINDS[kind].freedom) for kind, n in self.joint_counts.items())
        return 3 * (len(self.links) - 1) - removed

    @property
    def drive_on_frame(self) -> bool:
        return any(joint.name == self.drive for joint in self.joints_of(0))

    @property
    def outputs_on_frame(self) -> int:
        return sum(any(0 in joint.links for joint in self.joints_of(k)) for k in self.outputs)
