"""The structure of a mechanism: which links its joints connect, and what follows from that."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple


class JointKind(NamedTuple):
    """A kind of joint, with the number of degrees of freedom that it allows."""

    name: str
    freedom: int


# The keys are the letters of German structure diagrams: D for Drehung (rotation) and S for
# Schiebung (sliding).
JOINT_KINDS = {
    "D": JointKind("revolute", 1),
    "S": JointKind("prismatic", 1),
    "DS": JointKind("roll-slide", 2),
}


class Joint(NamedTuple):
    """A joint between two links, or a multiple joint of more links on one axis.

    Attributes
    ----------
    name : str
        The name of the joint, such as "A_0".
    links : tuple of int
        The numbers of the links that it connects.
    kind : {"D", "S", "DS"}
        Revolute, prismatic, or roll-slide (as between two gear teeth).
    """

    name: str
    links: tuple[int, ...]
    kind: str = "D"


@dataclass(frozen=True)
class Structure:
    """The topology of a mechanism: its links and the joints between them, without dimensions.

    Links are numbered, and link 0 is the frame. A multiple joint of n links counts as n − 1
    joints.

    Attributes
    ----------
    joints : tuple of Joint
        Each joint, with the links that it connects.
    drive : str
        The name of the driven joint.
    outputs : tuple of int
        The numbers of the output links.
    spherical : bool
        Whether the mechanism is spherical rather than planar.
    """

    joints: tuple[Joint, ...]
    drive: str
    outputs: tuple[int, ...]
    spherical: bool = False

    def joints_of(self, link: int) -> list[Joint]:
        """Find the joints that a link carries.

        Parameters
        ----------
        link : int
            The number of the link.

        Returns
        -------
        list of Joint
            Its joints, in the order of `joints`.
        """
        return [joint for joint in self.joints if link in joint.links]

    @property
    def links(self) -> list[int]:
        """The numbers of all links, in ascending order."""
        return sorted({link for joint in self.joints for link in joint.links})

    @property
    def link_degrees(self) -> Counter[int]:
        """The number of binary links (key 2), of ternary links (key 3), and so on."""
        return Counter(len(self.joints_of(link)) for link in self.links)

    @property
    def joint_counts(self) -> Counter[str]:
        """The number of joints of each kind."""
        return Counter(joint.kind for joint in self.joints for _ in joint.links[1:])

    @property
    def mobility(self) -> int:
        """The number of degrees of freedom, by the Gruebler–Kutzbach equation.

        A free link has three degrees of freedom, both in the plane and on the sphere.
        """
        removed = sum(n * (3 - JOINT_KINDS[kind].freedom) for kind, n in self.joint_counts.items())
        return 3 * (len(self.links) - 1) - removed

    @property
    def drive_on_frame(self) -> bool:
        """Whether the driven joint is on the frame."""
        return any(joint.name == self.drive for joint in self.joints_of(0))

    @property
    def outputs_on_frame(self) -> int:
        """The number of output links that are joined to the frame."""
        return sum(any(0 in joint.links for joint in self.joints_of(k)) for k in self.outputs)
