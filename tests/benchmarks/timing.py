"""Timing and printing for the benchmarks."""

from time import perf_counter


def best_times(*works, seconds=1.5):
    """The best time of each piece of work. They take turns, so that noise hits all alike."""
    for work in works:
        work()
    best, rounds, start = [float("inf")] * len(works), 0, perf_counter()
    while rounds < 3 or perf_counter() - start < seconds:
        for k, work in enumerate(works):
            begun = perf_counter()
            work()
            best[k] = min(best[k], perf_counter() - begun)
        rounds += 1
    return best


def ms(seconds):
    return f"{1e3 * seconds:,.0f} ms" if seconds >= 0.1 else f"{1e3 * seconds:.3g} ms"


def print_table(header, rows):
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
