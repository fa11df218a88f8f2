// Draws one scene or diagram as SVG. It mirrors renderer.py.

import { AxesView, diagramProjection, strokeOf } from "./axes.js";
import { clamp, colour, html, isNone, svg, svgText, textWidth, update } from "./dom.js";
import { Occupancy } from "./placement.js";
import {
  frontOfArea,
  isBehind,
  planarProjection,
  sphericalProjection,
  splitAtHorizon,
} from "./projection.js";
import { SolidView } from "./solid.js";
/** @import { Tape } from "./tape.js" */

// Several copies of this script may share a notebook, so a counter would not do.
const uniqueId = () => `getriebe-${Math.random().toString(36).slice(2)}`;

/** @param {Point[]} points */
function pathData(points, closed = false) {
  let data = "", drawing = false;
  /** @param {number} value */
  const tenths = (value) => Math.round(clamp(value, -1e6, 1e6) * 10) / 10;
  for (const point of points) {
    const drawn = Number.isFinite(point[0] + point[1]);
    if (drawn) data += `${drawing ? "L" : "M"}${tenths(point[0])} ${tenths(point[1])}`;
    else if (drawing && closed) data += "Z";
    drawing = drawn;
  }
  return drawing && closed ? `${data}Z` : data;
}

/** @param {Curve} curve @param {Layers} layers @param {Tape} tape @returns {ItemView} */
function curveItem(curve, { back, front }, tape) {
  /** @param {SVGElement} layer @param {Attributes} look */
  const add = (layer, look) => layer.appendChild(svg("path", look));
  /** @param {string} role @param {number} opacity */
  const area = (role, opacity) => add(front, { style: `fill:${colour(role)}`, opacity });
  /** @type {SVGPathElement[]} */
  const areas = [];
  if (curve.fill && curve.opaque) areas.push(area("paper", 1));
  if (curve.fill) areas.push(area(curve.role, curve.fill));
  const frontLine = add(front, strokeOf(curve));
  const backLine = back && add(back, { ...strokeOf(curve), opacity: STYLE.FADED });
  return {
    hide: () => [...areas, frontLine, backLine].forEach((path) => path?.removeAttribute("d")),
    draw({ project, ball }) {
      const points = tape.points(curve.points).map(project);
      if (areas.length) {
        const data = pathData(ball ? frontOfArea(points, ball) : points, true);
        for (const path of areas) path.setAttribute("d", data);
      }
      if (curve.weight === "none") return [];
      if (curve.closed) points.push(points[0]);
      const [seen, hidden] = ball ? splitAtHorizon(points) : [points, []];
      frontLine.setAttribute("d", pathData(seen));
      backLine?.setAttribute("d", pathData(hidden));
      return [[seen, STYLE.COSTS.line, STYLE.WEIGHTS[curve.weight]], [hidden, STYLE.COSTS.faint]];
    },
  };
}

/**
 * The pixel of a marker or label, and its unit direction or zero; null if it is out of the box.
 * @param {Marker | Label} item @param {Tape} tape @param {Projection} projection
 */
function locate(item, tape, { project, box }) {
  const [point] = tape.points(item.at);
  const at = project(point);
  if (![0, 1].every((k) => at[k] >= box[k] - 1 && at[k] <= box[k + 2] + 1)) return null;
  if (!item.toward) return { at, direction: [0, 0] };
  const tip = project(tape.points(item.toward)[0].map((step, k) => point[k] + step));
  const length = Math.hypot(tip[0] - at[0], tip[1] - at[1]);
  return { at, direction: [0, 1].map((k) => (tip[k] - at[k]) / length || 0) };
}

/** @param {Marker} marker @param {Layers} layers @param {Tape} tape @returns {ItemView} */
function markerItem(marker, { marks }, tape) {
  const glyph = STYLE.GLYPHS[marker.shape].map(([points, inside, width]) => {
    const paint = inside === "none" ? "none" : colour(inside === "role" ? marker.role : "paper");
    const look = { style: `stroke:${colour(marker.role)};fill:${paint}`, "stroke-width": width };
    return { points, path: svg("path", { d: pathData(points), ...look }) };
  });
  const group = marks.appendChild(svg("g", {}, ...glyph.map(({ path }) => path)));
  const hide = () => update(group, { display: "none" });
  return {
    hide,
    draw(projection) {
      const place = locate(marker, tape, projection);
      if (!place) {
        hide();
        return [];
      }
      const { at, direction } = place;
      const [x, y] = direction[0] || direction[1] ? direction : [0, 1];
      const matrix = [x, y, y, -x, at[0], at[1]].map((value) => value.toFixed(3));
      const opacity = projection.ball && isBehind(at) ? 2 * STYLE.FADED : 1;
      update(group, { display: "inline", transform: `matrix(${matrix})`, opacity });
      /** @param {Point} point */
      const moved = ([u, v]) => [at[0] + u * x + v * y, at[1] + u * y - v * x];
      return glyph.map(({ points }) => [points.map(moved), STYLE.COSTS.solid]);
    },
  };
}

/** @param {Label} label */
const isPinned = (label) => label.centred || label.beside;

/**
 * @param {Label} label
 * @param {SVGElement} layer
 * @param {Tape} tape
 * @returns {(projection: Projection, occupancy: Occupancy) => void}
 */
function labelItem(label, layer, tape) {
  const size = STYLE.LABEL_SIZE;
  const anchor = { "text-anchor": label.beside ? "start" : "middle" };
  const element = layer.appendChild(svgText(label.text, size, label.role, anchor));
  const half = [textWidth(label.text, size) / 2, (size + 1) / 2];
  let lastChoice = -1;
  return (projection, occupancy) => {
    const place = tape.holds(label.when) && locate(label, tape, projection);
    update(element, { display: place ? "inline" : "none" });
    if (!place) return;
    const { at, direction } = place;
    const best = isPinned(label)
      ? { centre: at, choice: -1 }
      : occupancy.place(at, half, direction, lastChoice);
    const [x, y] = best.centre;
    lastChoice = best.choice;
    occupancy.reserve([label.beside ? x + half[0] : x, y], half);
    const transform = `translate(${x.toFixed(1)} ${(y + 0.33 * size).toFixed(1)})`;
    update(element, { transform, opacity: projection.ball && isBehind(at) ? 0.65 : 1 });
  };
}

/** @param {SVGElement} layer */
function addBall(layer) {
  const id = uniqueId();
  /** @param {number} offset @param {string} role */
  const stop = (offset, role) => svg("stop", { offset, style: `stop-color:${colour(role)}` });
  const light = { id, fx: 0.35, fy: 0.32 };
  const look = { style: `fill:url(#${id});stroke:${colour("guide")}`, "stroke-width": 0.6 };
  layer.append(svg("radialGradient", light, stop(0.15, "shine"), stop(1, "ball")));
  return layer.appendChild(svg("circle", look));
}

export class PanelView {
  width = 0;
  height = 0;
  // The range of a diagram's y axis.
  ySpan = 1;
  // Identifies the last projection. When it changes, all items are redrawn.
  key = "";
  // The number of the page's pixels per pixel of this panel.
  zoom = 1;
  isSolid = false;
  seeThrough = "";

  /** @param {Tile} tile @param {Tape} tape @param {string} description */
  constructor(tile, tape, description) {
    const { panel } = tile;
    this.tile = tile;
    this.panel = panel;
    this.tape = tape;
    const id = uniqueId();
    this.clipBox = svg("rect");
    const background = svg("g");
    if (panel.camera?.ball) this.ball = addBall(background);
    if (panel.kind === "Diagram") this.axes = new AxesView(background);
    // One clip for all of a diagram's curves paints much faster than one for each.
    const front = svg("g", { "clip-path": this.axes ? `url(#${id})` : null });
    const layers = {
      back: panel.camera ? svg("g") : null,
      front,
      marks: this.axes ? svg("g") : front,
    };
    const labelLayer = svg("g");
    const all = new Set([background, ...Object.values(layers), labelLayer]);
    this.lines = svg("g", {}, ...[...all].filter((layer) => layer !== null));
    this.solid = panel.solid ? new SolidView(panel.solid, tape) : null;
    const look = { fill: "none", "stroke-linejoin": "round", "font-family": STYLE.FONT };
    this.element = svg(
      "svg",
      { role: "img", "aria-label": description, ...look },
      svg("clipPath", { id }, this.clipBox),
      this.lines,
      ...(this.solid ? [this.solid.layer] : []),
      svgText(panel.title, STYLE.LABEL_SIZE, "ink", { x: 4, y: 14, "text-anchor": "start" }),
    );
    const canvas = this.solid ? [this.solid.canvas] : [];
    this.holder = html("div", { class: "getriebe-panel" }, ...canvas, this.element);
    this.items = panel.items.filter((item) => item.kind !== "Label").map((item) => {
      const isCurve = item.kind === "Curve";
      const reads = [...(isCurve ? item.points : [...item.at, ...(item.toward ?? [])]), item.when];
      return {
        ...(isCurve ? curveItem(item, layers, tape) : markerItem(item, layers, tape)),
        when: item.when,
        reads: /** @type {Reference[]} */ (reads.filter((reference) => !isNone(reference))),
        drawnChange: 0,
        lines: /** @type {Obstacle[]} */ ([]),
      };
    });
    this.labels = panel.items
      .filter((item) => item.kind === "Label")
      .sort((a, b) => +isPinned(b) - +isPinned(a))
      .map((label) => labelItem(label, labelLayer, tape));
    const eye = panel.camera ?? panel.solid;
    // Azimuth and elevation.
    this.turn = this.firstTurn = [eye?.azimuth ?? 0, eye?.elevation ?? 0];
    this.wantedSize = [tile.width, tile.height];
    this.resize();
  }

  /** Whether the panel is three-dimensional in at least one of its forms. */
  get inSpace() {
    return !!(this.panel.camera ?? this.solid);
  }

  get turnable() {
    return this.isSolid || !!this.panel.camera;
  }

  /** @param {boolean} isSolid @param {string} seeThrough */
  showSolid(isSolid, seeThrough) {
    if (!this.solid) return;
    Object.assign(this, { isSolid, seeThrough });
    this.solid.canvas.hidden = !isSolid;
    if (!isSolid) clearTimeout(this.solid.smoothing);
    update(this.solid.layer, { display: isSolid ? "inline" : "none" });
    update(this.lines, { display: isSolid ? "none" : "inline" });
    this.element.classList.toggle("turnable", this.turnable);
    this.element.style.cursor = "";
  }

  get box() {
    return [0, this.panel.title.length ? STYLE.TITLE_HEIGHT : 0, this.width, this.height];
  }

  /** @param {number} width */
  naturalHeight(width) {
    const { panel, tile } = this;
    return panel.kind === "Scene" ? Math.min(width * panel.aspect, STYLE.TALLEST) : tile.height;
  }

  resize() {
    const [width, height] = this.wantedSize;
    if (Math.abs(width - this.width) + Math.abs(height - this.height) < 0.5) return;
    [this.width, this.height, this.key] = [width, height, ""];
    this.element.setAttribute("viewBox", `0 0 ${width} ${height}`);
  }

  projection() {
    const { panel, tape, box } = this;
    if (panel.kind === "Diagram") return diagramProjection(panel, this.tile.names_x, tape, box);
    if (panel.camera) return sphericalProjection(panel.camera, this.turn, tape, box);
    return planarProjection(panel, tape, box);
  }

  /** Returns false if the panel needs WebGL and the browser has none. @param {boolean} atRest */
  draw(atRest) {
    this.resize();
    if (!this.isSolid) {
      this.drawLines();
      return true;
    }
    const { turn, box, zoom, seeThrough } = this;
    return !!this.solid?.draw(turn, box, zoom * devicePixelRatio, seeThrough, atRest);
  }

  drawLines() {
    const projection = this.projection();
    const { box, key, ball, graticule } = projection;
    const remapped = key !== this.key;
    this.key = key;
    if (remapped) {
      const [x, y, right, bottom] = box;
      update(this.clipBox, { x, y, width: right - x, height: bottom - y });
      if (ball && this.ball) update(this.ball, { cx: ball.x, cy: ball.y, r: ball.radius });
      if (graticule) {
        this.axes?.draw(graticule);
        this.ySpan = graticule.ySpan;
      }
    }
    for (const item of this.items) {
      const change = this.tape.lastChange(item.reads);
      if (!remapped && change === item.drawnChange) continue;
      item.drawnChange = change;
      const visible = this.tape.holds(item.when);
      if (!visible) item.hide();
      item.lines = visible ? item.draw(projection) : [];
    }
    if (!this.labels.length) return;
    const occupancy = new Occupancy(box);
    for (const { lines } of this.items) for (const line of lines) occupancy.addLine(...line);
    for (const place of this.labels) place(projection, occupancy);
  }
}
