"""Holds what a player has put on the screen against the picture that Python draws."""

import base64
import io
import re
from collections import defaultdict
from dataclasses import replace

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from PIL import Image
from scipy.spatial import KDTree

from getriebe.drawing import renderer, snapshot, style, text
from getriebe.drawing.layout import arrange
from getriebe.drawing.placement import DISTANCES
from getriebe.drawing.plan import Plan, Spot
from getriebe.drawing.projection import Box
from getriebe.drawing.scene import Label, Marker, Scene
from getriebe.drawing.solid.plan import SolidPlan
from getriebe.drawing.solid.raster import painted
from getriebe.drawing.solid.tags import tags_of

# In pixels. The player rounds to a tenth, and takes a triad's poses from a table. At a dead
# point, which it finds less exactly, a pose is very sensitive.
CLOSE = 0.4

# Moves the sliders, and gives what is then shown. Places are taken from the screen, so that a
# transform anywhere above an element counts.
SHOWN = """(root, setting) => {
  for (const [name, value] of Object.entries(setting)) {
    const input = root.querySelector(`input[name=${name}]`);
    input.value = value;
    input.dispatchEvent(new Event("input"));
  }
  root.player.forms.set("diagram", "");
  root.player.draw();
  const all = (part, selector) => [...part.querySelectorAll(selector)];
  const panels = all(root, ".getriebe-live .getriebe-columns svg").map((svg) => {
    const { left, top, width } = svg.getBoundingClientRect();
    const size = svg.viewBox.baseVal;
    const fromScreen = new DOMMatrix().scale(size.width / width).translate(-left, -top);
    const visible = (selector) => all(svg, selector).filter((x) => !x.closest("[display=none]"));
    const matrix = (element) => {
      const { a, b, c, d, e, f } = fromScreen.multiply(element.getScreenCTM());
      return [[a, b], [c, d], [e, f]];
    };
    const paths = visible("path[d]").map((path) => [
      path.getAttribute("d"), matrix(path), path.getAttribute("style"),
      +path.getAttribute("stroke-width"), path.hasAttribute("stroke-dasharray"),
      +(path.closest("[opacity]")?.getAttribute("opacity") ?? 1),
    ]);
    const texts = visible("text").filter((words) => words.textContent).map((words) => {
      const [x, y] = matrix(words)[2];
      return [words.textContent, x + +words.getAttribute("x"), y + +words.getAttribute("y")];
    });
    return { width: size.width, height: size.height, paths, texts };
  });
  const words = (selector) => all(root, selector).map((part) => part.textContent);
  const shown = {
    panels,
    values: { ...root.player.values },
    sliders: all(root, ".getriebe-slider .value").map((x) => x.value ?? x.textContent),
    readouts: words(".getriebe-readouts > :not([hidden]) > span"),
    cursors: words(".getriebe-cursors > :not([hidden]) > .value"),
    messages: words(".getriebe-message").join(""),
  };
  root.player.forms.set("solid", "");
  root.player.draw(true);
  shown.solids = root.player.views.filter((view) => view.solid).map(({ solid, box }) => ({
    box,
    image: solid.canvas.toDataURL(),
    targets: solid.tags.shown.map(({ sign, target }) => [sign.textContent, target.slice(0, 2)]),
  }));
  shown.clashes = root.player.forms.clashes();
  root.player.reset();
  return JSON.stringify(shown);
}"""


def another_setting(model, values, random):
    """Every slider moved by some steps, or as many of them as still make a mechanism."""
    moves = []
    for slider in model.sliders:
        steps = round((slider.high - slider.low) / slider.step)
        now = round((values[slider.name] - slider.low) / slider.step)
        by = max(1, round(steps * (0.21 if slider.name == "phi" else 0.04)))
        to = random.choice([k for k in (now + by, now - by) if 0 <= k <= steps])
        moves.append((slider.name, float(f"{slider.low + to * slider.step:.12g}")))

    def extended(setting, more):
        try:
            model.view(**values | setting | dict(more))
        except ValueError:
            half = len(more) // 2
            return extended(extended(setting, more[:half]), more[half:]) if half else setting
        return setting | dict(more)

    setting = extended({}, moves)
    assert setting, model.name
    return setting


def assert_twins(shown, model):
    view = model.view(**shown["values"])
    _assert_words(shown, model, view)
    tiles = [tile for column in arrange(view.panels, view.columns) for tile in column]
    _assert_solids(shown, model, [x.panel.solid for x in tiles if getattr(x.panel, "solid", None)])
    for number, (panel, tile) in enumerate(zip(shown["panels"], tiles, strict=True), start=1):
        where = f"panel {number} of {model.name} at {shown['values']}"
        if isinstance(tile.panel, Scene):
            tile = tile._replace(panel=replace(tile.panel, solid=None))
        tile = tile.at_width(panel["width"])
        # A low window squeezes the picture.
        assert tile.height / 2 < panel["height"] < tile.height + CLOSE, where
        tile = tile._replace(height=panel["height"])
        canvas = Figure((tile.width, tile.height), dpi=1).add_axes((0, 0, 1, 1))
        renderer.draw(canvas, tile)
        plan = Plan(tile)
        live, still = (_by_look(x, tile) for x in (_live(panel["paths"]), _still(canvas, tile)))
        assert live.keys() == still.keys(), where
        for look in live:
            pairs = ((live[look], still[look]), (still[look], live[look]))
            gap = max(KDTree(ours).query(theirs)[0].max() for ours, theirs in pairs)
            assert gap < CLOSE, f"{look} is {gap:.1f} px off in {where}"
        written = [(words.get_text(), *words.get_position()) for words in canvas.texts]
        _assert_lettering(written, text.to_mathtext, tile, plan, where)
        _assert_lettering(panel["texts"], _unlevelled, tile, plan, where)


def _coarse(image):
    """Colour times opacity, in blocks of 8 × 8 dots: the two smooth their edges differently."""
    return np.array(image.convert("RGBa").reduce(8), float)


def _assert_solids(shown, model, solids):
    said = [text.plain(clash.text) for solid in solids for clash in solid.clashes if clash.when]
    assert shown["clashes"] == said[:1], (model.name, shown["values"])
    for live, solid in zip(shown["solids"], solids, strict=True):
        where, plan = f"{model.name} at {shown['values']}", SolidPlan(solid, Box(*live["box"]))
        theirs = Image.open(io.BytesIO(base64.b64decode(live["image"].partition(",")[2])))
        ours = painted(plan).resize(theirs.size, Image.Resampling.BOX)
        off = np.abs(_coarse(ours) - _coarse(theirs)).max(axis=2)
        assert off.mean() < 1.5 and np.mean(off > 60) < 0.001, (
            where,
            off.mean(),
            np.mean(off > 60),
        )
        targets = {_unlevelled(tag.label.text): tag.target for tag in tags_of(plan)}
        assert targets.keys() == dict(live["targets"]).keys(), where
        assert all(np.abs(targets[k] - at).max() < 2 * CLOSE for k, at in live["targets"]), where


def _unlevelled(words):
    return "".join(piece for piece, _ in text.runs(words))


def assert_reads(words, expected, shown):
    """The same words, and a number that differs by at most one in its last digit."""
    number = r"^−?\d+(?:\.(\d+))?"
    ours, theirs = re.match(number, words), re.match(number, expected)
    if words != expected:
        where = f"{words} in place of {expected} at {shown['values']}"
        assert ours and theirs and words[ours.end() :] == expected[theirs.end() :], where
        first, second = (float(found[0].replace("−", "-")) for found in (ours, theirs))
        assert abs(first - second) < 1.01 * 10.0 ** -len(ours[1] or ""), where


def _assert_words(shown, model, view):
    sliders = sorted(model.sliders, key=lambda slider: slider.name != "phi")
    for words, slider in zip(shown["sliders"], sliders, strict=True):
        value = shown["values"][slider.name]
        expected = slider.choices[int(value)] if slider.choices else None
        assert_reads(words, expected or text.fixed(value, 9, slider.unit), shown)
    readouts = [readout for readout in view.readouts if readout.when]
    assert shown["readouts"][::2] == [_unlevelled(readout.label) for readout in readouts]
    for words, readout in zip(shown["readouts"][1::2], readouts, strict=True):
        assert_reads(words, snapshot.reading(readout), shown)
    cursors = [
        (item.at.y, tile.panel.y.unit)
        for column in arrange(view.panels, view.columns)
        for tile in column
        for item in tile.panel.items
        if isinstance(item, Marker) and item.read and item.when
    ]
    for words, (value, unit) in zip(shown["cursors"], cursors, strict=True):
        # A live linkage stops a hair short of its dead point, where rates are all but infinite.
        if "cannot reach" in shown["messages"]:
            assert unit != "°" or abs(float(words[:-1].replace("−", "-")) - value) < 0.2
            continue
        assert_reads(words, text.fixed(value, 15, unit) if np.isfinite(value) else "–", shown)
    for notice in view.notices:
        assert (text.plain(notice.text) in shown["messages"]) == bool(notice.when), notice.text


def _live(paths):
    for data, matrix, paint, width, dashed, opacity in paths:
        roles = dict(re.findall(r"(stroke|fill):var\(--getriebe-(\w+)\)", paint))
        colours = (renderer.LIGHT.get(roles.get(kind)) for kind in ("stroke", "fill"))
        look, pieces = (*colours, width, dashed, opacity), []
        for command, numbers in re.findall(r"([MLHVhZ])([^MLHVhZ]*)", data):
            given = [float(number) for number in numbers.split()]
            if command == "M":
                pieces.append([])
            piece = pieces[-1]
            if command in "HVh":
                (x, y), (to,) = piece[-1], given
                given = {"H": (to, y), "V": (x, to), "h": (x + to, y)}[command]
            piece.append(given or piece[0])
        yield from ((look, np.array(piece) @ matrix[:2] + matrix[2]) for piece in pieces)


def _still(canvas, tile):
    for patch in canvas.patches:
        path = patch.get_path()
        # The ball is shaded by other means in the two.
        if isinstance(patch, PathPatch) and Path.CURVE4 not in np.atleast_1d(path.codes):
            stroke, fill = (
                to_hex(c) if c[3] else None for c in (patch.get_edgecolor(), patch.get_facecolor())
            )
            if stroke or fill:
                width = patch.get_linewidth() if stroke else 0
                look = stroke, fill, width, patch.get_linestyle() != "solid", patch.get_alpha() or 1
                points = patch.get_transform().transform(path.vertices) * (1, -1) + (0, tile.height)
                starts = np.flatnonzero(np.atleast_1d(path.codes) == Path.MOVETO)[1:]
                yield from ((look, piece) for piece in np.split(points, starts))


def _by_look(pieces, tile):
    """For each look, the corners of its lines, and their middles, which show what is joined."""
    found = defaultdict(list)
    for look, points in pieces:
        if len(points) > 1:
            points = np.clip(points, 0, (tile.width, tile.height))
            found[look] += [points, (points[1:] + points[:-1]) / 2]
    return {look: np.vstack(points) for look, points in found.items()}


def _assert_lettering(drawn, form, tile, plan, where):
    """Ticks, titles and pinned labels stand in their place, and other labels near their point."""
    wanted = [(tile.panel.title, 4, 14, CLOSE)]
    wanted += [(*one[:3], CLOSE) for one in (plan.graticule.lettering if plan.graticule else ())]
    for spot in plan.placed:
        if isinstance(spot, Spot) and isinstance(label := spot.item, Label):
            free = DISTANCES[-1] + max(text.width(label.text) / 2, style.LABEL_SIZE) + 1
            x, y = spot.at + np.array([0, 0.33 * style.LABEL_SIZE])
            wanted.append((label.text, x, y, CLOSE if label.pinned else free))
    wanted = [(form(words), *place) for words, *place in wanted if words]
    assert sorted(one[0] for one in drawn) == sorted(one[0] for one in wanted), where
    for words, x, y, reach in wanted:
        gap = min(max(abs(x - u), abs(y - v)) for found, u, v in drawn if found == words)
        assert gap <= reach, f"“{words}” is {gap:.1f} px off in {where}"
