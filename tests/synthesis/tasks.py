"""Tasks with known answers, for the tests and the benchmark."""

import numpy as np

from getriebe import FourBar

# From Bulatović, Miodragović and Bošković, Mechanism and Machine Theory 95 (2016).
EIGHTEEN = np.array(
    [
        [0.5, 0.4, 0.3, 0.2, 0.1, 0.05, 0.02, 0, 0, 0.03, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.6],
        [1.1, 1.1, 1.1, 1, 0.9, 0.75, 0.6, 0.5, 0.4, 0.3, 0.25, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9, 1],
    ]
).T
EIGHTEEN_TIMING = np.radians(20) * np.arange(18)


def random_motion(random, count, closed, jitter=0.6):
    """A placed four-bar with links from 1 to 5 and μ of 20° or more, and input angles for it.

    If `closed`, the input is a crank and the angles cover one revolution. Otherwise they cover
    90° to 240°, and the four-bar may be of any type.
    """
    while True:
        lengths = random.uniform(1, 5, 4)
        if 2 * lengths.max() > 0.98 * lengths.sum():
            continue
        linkage = FourBar(
            *lengths,
            point=(random.uniform(1, 5), random.uniform(-np.pi, np.pi)),
            branch=random.choice([-1, 1]),
            origin=random.uniform(-5, 5, 2),
            frame_angle=random.uniform(-np.pi, np.pi),
        )
        turn = random.choice([-1, 1]) * np.radians(360 if closed else random.uniform(90, 240))
        first = random.uniform(0, 2 * np.pi)
        crank, coupler, rocker, frame = lengths
        diagonals = np.abs(crank * np.exp(1j * (first + np.linspace(0, turn, 361))) - frame)
        cosines = (coupler**2 + rocker**2 - diagonals**2) / (2 * coupler * rocker)
        if np.abs(cosines).max() < np.cos(np.radians(20)):
            fractions = np.arange(count) + 0.5 + jitter * random.uniform(-0.5, 0.5, count)
            return linkage, first + turn * fractions / count


def diameter(points):
    return np.linalg.norm(points - points[:, None], axis=-1).max()


def links(linkage):
    return np.array(
        np.broadcast_arrays(linkage.crank, linkage.coupler, linkage.rocker, linkage.frame)
    )


def is_among(fits, linkage, within=1e-6):
    return any(np.allclose(links(fit.linkage), links(linkage), rtol=within, atol=0) for fit in fits)
