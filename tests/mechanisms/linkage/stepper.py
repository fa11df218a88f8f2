"""An independent solver: all links at once, in complex numbers, by small steps from the start."""

import numpy as np
from scipy.optimize import root


def stepped(linkage, end):
    """Each link's turn at the input `end`, and a function that gives where a link has a point."""
    given = {name: complex(*point) for name, point in linkage.joints.items()}
    links, slides, gears = linkage.links, linkage.slides, linkage.gears
    drive = linkage.drive or linkage.structure.drive

    def link_with(*names):
        return next(k for k, link in enumerate(links) if {*names} <= {*link})

    def unpacked(unknowns):
        x, y, turn = np.append(np.zeros(3), unknowns).reshape(-1, 3).T
        return turn, lambda k, name: x[k] + 1j * y[k] + given[name] * np.exp(1j * turn[k])

    def residuals(unknowns, phi):
        (turn, on), found = unpacked(unknowns), []
        for name in given:
            a, *others = (k for k, link in enumerate(links) if name in link)
            for b in others:
                gap, spin = on(b, name) - on(a, name), turn[b] - turn[a]
                if name in gears and (racks := set(gears[name]) & set(slides)):
                    # Seen from the carrier, the teeth of rack and pinion move equally far.
                    (slide,), (centre,) = racks, set(gears[name]) - racks
                    rack, pinion = link_with(name, slide), link_with(name, centre)
                    carrier = link_with(slide, centre)
                    shift = (on(rack, slide) - on(carrier, slide)) / np.exp(1j * turn[carrier])
                    arc = 1j * (given[name] - given[centre]) * (turn[pinion] - turn[carrier])
                    found.append(((shift - arc) / complex(*slides[slide])).real)
                elif name in gears:
                    (carrier,) = (k for k, x in enumerate(links) if {*gears[name]} <= {*x})
                    arcs = [
                        (given[name] - given[centre]) * (turn[k] - turn[carrier])
                        for k in (a, b)
                        for centre in gears[name]
                        if centre in links[k]
                    ]
                    line = given[gears[name][0]] - given[gears[name][1]]
                    found.append(((arcs[0] - arcs[1]) / line).real)
                elif name in slides:
                    gap /= np.exp(1j * (turn[a] + np.angle(complex(*slides[name]))))
                    found += [gap.imag, spin, *[gap.real - phi] * (name == drive)]
                else:
                    found += [gap.real, gap.imag, *[spin - phi] * (name == drive)]
        for pin, (p, q) in linkage.slots.items():
            start, end = on(link_with(p, q), p), on(link_with(p, q), q)
            found.append(((on(link_with(pin), pin) - start) / (end - start)).imag)
        if isinstance(drive, tuple):
            (p, q), (start, end) = drive, (on(link_with(name), name) for name in drive)
            found.append(abs(end - start) - abs(given[q] - given[p]) - phi)
        return found

    now, done, step = np.zeros(3 * len(links) - 3), 0.0, 1 / 16
    while done < 1:
        ahead = min(done + step, 1.0)
        found = root(residuals, now, args=(ahead * end,), tol=1e-13)
        # A long step may land on another assembly.
        if np.abs(found.x - now)[2::3].max() < 0.05 and np.abs(found.fun).max() < 1e-10:
            now, done, step = found.x, ahead, 1.3 * step
        else:
            step /= 2
            assert step > 1e-9, "stuck"
    assert np.abs(residuals(now, end)).max() < 1e-9
    return unpacked(now)
