"""The values and formulas that description 312 prints, compared with the computed ones."""

import numpy as np

from ...calculus import Number
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.elliptical import EllipticalGears
from ...mechanisms.structure import Joint, Structure
from ...mechanisms.teeth import PRESSURE_ANGLE
from ..chapter import Difference
from ..checking import Forms, Printed, agreement, beside_the_print

EXAMPLE = EllipticalGears(semi_major=5, eccentricity=0.4)

# The source keeps the number 2 for the coupler of the equivalent linkage.
STRUCTURE = Structure(
    (Joint("A_0", (0, 1)), Joint("W", (1, 3), "DS"), Joint("B_0", (3, 0))),
    drive="A_0",
    outputs=(3,),
)
PLACES = {"A_0": (0, 0), "W": (0.8, 1.1), "B_0": (1.6, 0)}

PRINTED_FARTHEST_PITCH_POINT = 8


def dimension_rows() -> list[Printed]:
    pose = EXAMPLE.pose(0.0)
    return [
        Printed("semi-major axis a", EXAMPLE.semi_major, "5"),
        Printed("linear eccentricity e", pose.A.x / 2, "2"),
        Printed("semi-minor axis b", EXAMPLE.semi_minor, "4.583"),
        Printed("numerical eccentricity ε", EXAMPLE.eccentricity, "0.4"),
        Printed("centre distance A_0B_0", pose.B0.x, "10"),
        Printed("ratio at φ = 0°, i_{max}", EXAMPLE.ratio(0), "−2.333"),
        Printed("ratio at φ = 180°, i_{min}", EXAMPLE.ratio(np.pi), "−0.429"),
    ]


def dimensions() -> Table:
    """The dimensions of the source's model, and its extreme ratios."""
    return beside_the_print(dimension_rows())


def peak_acceleration_angle(gears: EllipticalGears) -> Number:
    """The angle φ below 180° at which the output decelerates most: a root of equation (11)."""
    eccentricity = gears.eccentricity
    squares = 1 + eccentricity**2
    return np.arccos(8 * eccentricity / (squares + np.sqrt(squares**2 + 32 * eccentricity**2)))


def peak_inertia_torque(gears: EllipticalGears) -> Number:
    """The maximum of ψ′ψ″. Times J ω², it is the input torque that the output's inertia needs."""
    eccentricity = gears.eccentricity
    squares = 1 + eccentricity**2
    # Setting the derivative of ψ′ψ″ to zero gives a quadratic in cos φ, with this root.
    cos = 12 * eccentricity / (squares + np.sqrt(squares**2 + 96 * eccentricity**2))
    _, speed, acceleration = gears.transfer(-np.arccos(cos))
    return speed * acceleration


def characteristic_values() -> Table:
    def row(eccentricity: float) -> list[str]:
        gears = EllipticalGears(eccentricity=eccentricity)
        peak_angle = peak_acceleration_angle(gears)
        return [
            fixed(eccentricity, 1),
            *(fixed(ratio, 3) for ratio in gears.ratio([0, np.pi])),
            fixed(gears.speed_ratio, 2),
            fixed(-gears.transfer(peak_angle)[2], 3),
            fixed(np.degrees(peak_angle), 1, "°"),
            fixed(peak_inertia_torque(gears), 2),
            fixed(np.degrees(PRESSURE_ANGLE + np.arcsin(eccentricity)), 0, "°"),
        ]

    header = ["ε", "i_{max}", "i_{min}", "K", "ψ″_{ex}", "φ_{ex}", "(ψ′ψ″)_{ex}", "α_{max}"]
    return Table(header, map(row, np.arange(1, 8) / 10))


def closed_forms(gears: EllipticalGears) -> Forms:
    """Each formula of the source, and the solver's value for it, over a turn."""
    a, ratio = gears.semi_major, gears.eccentricity
    e, phi = a * ratio, np.linspace(0, 2 * np.pi, 73)
    psi, dpsi, ddpsi = gears.transfer(phi)
    cos, sin = np.cos(phi), np.sin(phi)
    r1 = (a**2 - e**2) / (a - e * cos)
    r = np.sqrt(1 + ratio**2 - 2 * ratio * cos)
    psi_s = (psi - phi) / 2
    extremes = [-(1 + 2 * e / (a - e)), -(1 - 2 * e / (a + e))]
    return {
        "(1), (2) i": (-r1 / (2 * a - r1), gears.ratio(phi)),
        "(3) the linkage's ψ": (-gears.linkage().transfer(phi, 0)[0], psi),
        "(4) to (6) ψ_s": ([ratio * sin, 1 - ratio * cos], [r * np.sin(psi_s), r * np.cos(psi_s)]),
        "(7) ψ′": ((1 - ratio**2) / r**2, dpsi),
        "(8) ψ″": (-2 * ratio * (1 - ratio**2) * sin / r**4, ddpsi),
        "(9) i_{max}, i_{min}": (extremes, gears.ratio([0, np.pi])),
        "(10) K": (((1 + ratio) / (1 - ratio)) ** 2, dpsi.max() / dpsi.min()),
        "(11) ψ‴ = 0 at φ_{ex}": (0, gears.transfer(peak_acceleration_angle(gears), 3)[3]),
    }


def formula_check(gears: EllipticalGears) -> Table:
    return agreement(closed_forms(gears))


def differences() -> list[Difference]:
    return [
        Difference(
            "The far end of the pitch point's travel",
            f"2a − e = {PRINTED_FARTHEST_PITCH_POINT}",
            f"a + e = {EXAMPLE.pose(0.0).W.x:g}",
            "No point of an ellipse is farther from a focus. The printed i_{max} also needs a + e.",
        ),
        Difference(
            "ψ = φ + 2ψ_s",
            "input angle",
            "output angle",
            "The input angle is φ, as everywhere else in the text.",
        ),
    ]
