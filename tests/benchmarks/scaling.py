"""How time and memory grow with poses and dimensions, and what a triad or a far angle costs."""

import pickle
import tracemalloc

import numpy as np

from getriebe import (
    CycloidDwell,
    EllipticalGears,
    FourBar,
    Linkage,
    SphericalFourBar,
    SphericalGeneva,
)
from tests.benchmarks.timing import best_times, ms, print_table

JOINTS = {
    "A": (0, 0),
    "B": (0, 1),
    "C": (6, 2),
    "D": (0, -4),
    "E": (-3, -8),
    "F": (-7, -8),
    "G": (-6, 5),
}
DYADS = ["ADG", "AB", "BC", "CDE", "EF", "FG"]
TRIAD = ["AFG", "AB", "BC", "CDE", "DG", "EF"]


def peak_over_result(work, phi):
    tracemalloc.start()
    result = work(phi)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / sum(a.nbytes for a in (result.values() if isinstance(result, dict) else [result]))


def growth():
    million, ten_million = (np.linspace(0, 20, poses) for poses in (10**6, 10**7))
    for name, work in {
        "`SphericalGeneva.transfer`": SphericalGeneva(4, 1).transfer,
        "`CycloidDwell.transfer`": CycloidDwell().transfer,
        "`EllipticalGears.transfer`": EllipticalGears().transfer,
        "`FourBar.path`": FourBar(1, 3, 3, 4, point=(2, 0.5)).path,
        "`SphericalFourBar.transfer`": SphericalFourBar(0.3, 1, 0.9, 1.1).transfer,
        "`Linkage.positions`, two dyads": Linkage(JOINTS, DYADS).positions,
        "`Linkage.positions`, a triad": Linkage(JOINTS, TRIAD).positions,
    }.items():
        times = best_times(lambda f=work: f(million), lambda f=work: f(ten_million), seconds=0)
        peak = max(peak_over_result(work, phi) for phi in (million, ten_million))
        yield name, *map(ms, times), f"{peak:.2f}"


def sweeps():
    """A million mechanisms at one angle. What is kept and pickled is measured in dimensions."""
    x = np.linspace(0, 1, 10**6)
    for sweep in (
        SphericalGeneva(4, x),
        CycloidDwell(4, 1, x),
        EllipticalGears(5, 0.9 * x),
        FourBar(1 + x / 2, 3, 3, 4),
        SphericalFourBar(0.1 + 0.2 * x, 1, 0.9, 1.1),
    ):
        tracemalloc.start()
        size = sweep.transfer(0.3).nbytes
        kept, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        (time,) = best_times(lambda built=sweep: built.transfer(0.3), seconds=0)
        ratios = peak / size, kept / x.nbytes, len(pickle.dumps(sweep)) / x.nbytes
        yield f"`{type(sweep).__name__}.transfer`", ms(time), *(f"{ratio:.2f}" for ratio in ratios)


def six_bars():
    near = np.linspace(0, 2 * np.pi, 3600)
    far = near + 2000 * np.pi
    for name, links in (("two dyads", DYADS), ("a triad", TRIAD)):
        linkage = Linkage(JOINTS, links)
        assert np.isinf(linkage.input_range).all()
        times = best_times(
            lambda built=linkage: built.positions(near),
            lambda built=linkage: built.positions(far),
            lambda links=links: Linkage(JOINTS, links).positions(near),
        )
        yield name, *map(ms, times)


if __name__ == "__main__":
    print_table(["work", "1 million poses", "10 million", "peak memory over result"], growth())
    print_table(
        ["1 million mechanisms", "time", "peak memory over result", "kept", "pickled"], sweeps()
    )
    print_table(
        ["six-bar, 3,600 poses", "first turn", "1,000 turns away", "with set-up"], six_bars()
    )
