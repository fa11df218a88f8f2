// The axes and the legend of a live diagram. It mirrors axes.py.

import { colour, isNone, svg, svgText, textWidth, update } from "./dom.js";
import { drawnPoints, extent, shownCurves } from "./projection.js";
/** @import { Tape } from "./tape.js" */

// Limits and steps that differ only by rounding must give the same ticks on every machine.
const TOLERANCE = 1e-9;

/**
 * The lower and upper limit of an axis, or their logarithms if it is logarithmic.
 * @param {Axis} axis @param {Vec[]} vecs @param {number} coordinate @param {Tape} tape
 */
function axisLimits(axis, vecs, coordinate, tape) {
  const given = [axis.low, axis.high].map((end) => (isNone(end) ? NaN : tape.number(end)));
  const free = given.map((end) => !Number.isFinite(end) || (axis.log && end <= 0));
  const found = free.includes(true) ? extent(vecs, coordinate, tape, axis.log) : given;
  let [low, high] = given.map((end, k) => (free[k] ? found[k] : end));
  if (axis.log) [low, high] = [low, high].map(Math.log10);
  let span = Math.max(high - low, axis.least_span);
  // A constant would otherwise get ticks that all show the same number.
  if (!(span > 1e-7 * Math.abs(high))) span = 0.02 * Math.abs(high);
  const room = (span - (high - low)) / 2 + (coordinate ? 0.08 * span : 0);
  if (free[0]) low -= room;
  if (free[1]) high += room;
  return [low, high > low ? high : low + span];
}

/**
 * The ticks of the finest round step that makes at most `most` intervals: [position, label].
 * @param {Partial<Axis>} axis
 * @param {number[]} ends
 * @param {number} most
 * @returns {[number, Runs][]}
 */
function axisTicks(axis, [low, high], most) {
  if (axis.log && high - low <= 1 + TOLERANCE) {
    const linear = axisTicks({}, [10 ** low, 10 ** high], most);
    return linear.map(([value, label]) => [Math.log10(value), label]);
  }
  /** @param {number} step */
  const fits = (step) => (high - low) / step <= most + TOLERANCE;
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const inDegrees = axis.unit === "°" && high - low >= 85 ? STYLE.DEGREE_STEPS : [];
  const steps = [...inDegrees, ...STYLE.DECIMAL_STEPS.map((factor) => factor * decade)];
  let step = steps[steps.findIndex(fits)];
  if (axis.log) step = Math.ceil(step);
  /** @type {[number, Runs][]} */
  const ticks = [];
  for (let k = Math.ceil(low / step - TOLERANCE); k <= high / step + TOLERANCE; k++) {
    const value = k * step;
    const rounded = Number(value.toPrecision(6));
    const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e9);
    const text = (plain ? String(rounded) : rounded.toExponential()).replaceAll("-", "−");
    ticks.push([value, axis.log ? [["10", 0], [text, 1]] : [[text, 0]]]);
  }
  return ticks.length < 2 && most < 10 ? axisTicks(axis, [low, high], most + 1) : ticks;
}

/** @param {Curve} curve */
export function strokeOf(curve) {
  return {
    style: `stroke:${colour(curve.role)}`,
    "stroke-width": STYLE.WEIGHTS[curve.weight],
    "stroke-dasharray": STYLE.DASHES[curve.dash].join(" ") || null,
    "stroke-linecap": curve.dash === "solid" ? "round" : "butt",
  };
}

/**
 * @param {Diagram} diagram
 * @param {boolean} namesX
 * @param {Tape} tape
 * @param {Box} room
 * @returns {Projection}
 */
export function diagramProjection(diagram, namesX, tape, [, outerTop, width, height]) {
  const { TICK_SIZE, LABEL_SIZE, LEGEND_ROW } = STYLE;
  const vecs = drawnPoints(diagram, tape);
  const axes = [diagram.x, diagram.y];
  const ends = axes.map((axis, coordinate) => axisLimits(axis, vecs, coordinate, tape));
  const named = shownCurves(diagram, tape).filter((curve) => curve.name.length);
  const entryWidth = 44 + Math.max(0, ...named.map((curve) => textWidth(curve.name, TICK_SIZE)));
  const columns = Math.max(1, Math.floor((width - 30) / entryWidth));
  const top = outerTop + 8 + LEGEND_ROW * Math.ceil(named.length / columns);
  const bottom = height - (namesX ? 40 : 22);
  const yTicks = axisTicks(
    diagram.y,
    ends[1],
    Math.max(3, Math.floor((bottom - top) / STYLE.TICK_ROOM[1])),
  );
  const left = Math.max(58, ...yTicks.map(([, label]) => 28 + textWidth(label, TICK_SIZE)));
  const right = width - 16;
  const xTicks = axisTicks(
    diagram.x,
    ends[0],
    Math.max(3, Math.floor((right - left) / STYLE.TICK_ROOM[0])),
  );

  /** @param {number} position @param {number} k */
  const fraction = (position, k) => (position - ends[k][0]) / (ends[k][1] - ends[k][0]);
  /** @param {number} position */
  const toX = (position) => left + (right - left) * fraction(position, 0);
  /** @param {number} position */
  const toY = (position) => bottom + (top - bottom) * fraction(position, 1);
  /** @param {number} value @param {number} k */
  const position = (value, k) => {
    if (Math.abs(value) === Infinity) return ends[k][+(value > 0)];
    return axes[k].log ? Math.log10(value || NaN) : value;
  };

  const grid = [
    ...xTicks.map(([at]) => `M${toX(at)} ${top}V${bottom}`),
    ...yTicks.map(([at]) => `M${left} ${toY(at)}H${right}`),
  ];
  /** @type {(runs: Runs, x: number, y: number, anchor: string) => Lettering} */
  const tick = (runs, x, y, anchor) => ({ runs, size: TICK_SIZE, role: "guide", x, y, anchor });
  /** @type {(axis: Axis, x: number, y: number, turn?: number) => Lettering} */
  const title = (axis, x, y, turn) => ({
    runs: axis.title,
    size: LABEL_SIZE - 1,
    role: "ink",
    x,
    y,
    turn,
  });
  const legendLeft = right - Math.min(columns, named.length) * entryWidth + 12;
  const legend = named.map((curve, i) => ({
    curve,
    x: legendLeft + (i % columns) * entryWidth,
    y: outerTop + 11 + Math.floor(i / columns) * LEGEND_ROW,
  }));
  /** @param {string} role */
  const thin = (role) => ({ style: `stroke:${colour(role)}`, "stroke-width": 0.8 });
  const graticule = {
    ySpan: ends[1][1] - ends[1][0],
    lines: [
      { d: grid.join(""), ...thin("grid") },
      { d: `M${left} ${top}H${right}V${bottom}H${left}Z`, ...thin("guide") },
      ...legend.map(({ curve, x, y }) => ({ d: `M${x} ${y}h22`, ...strokeOf(curve) })),
    ],
    texts: [
      ...xTicks.map(([at, label]) => tick(label, toX(at), bottom + 15, "middle")),
      ...yTicks.map(([at, label]) => tick(label, left - 5, toY(at) + 4, "end")),
      title(diagram.y, 14, (top + bottom) / 2, -90),
      ...(namesX ? [title(diagram.x, (left + right) / 2, height - 6)] : []),
      ...legend.map(({ curve, x, y }) => ({
        ...tick(curve.name, x + 28, y + 4, "start"),
        role: "ink",
      })),
    ],
  };

  return {
    box: [left, top, right, bottom],
    key: `${ends} ${width} ${named.map((curve) => diagram.items.indexOf(curve))}`,
    project: (p) => [toX(position(p[0], 0)), toY(position(p[1], 1)), 1],
    graticule,
  };
}

// Setting text is slow, so a tick that is still wanted is moved rather than made again.
export class AxesView {
  /** @param {SVGElement} layer */
  constructor(layer) {
    this.lines = layer.appendChild(svg("g"));
    this.layer = layer;
    /** @type {Map<string, SVGTextElement>} */
    this.texts = new Map();
  }

  /** @param {Graticule} graticule */
  draw({ lines, texts }) {
    this.lines.replaceChildren(...lines.map((look) => svg("path", look)));
    const kept = new Map();
    for (const { runs, size, role, anchor = "middle", x, y, turn = 0 } of texts) {
      let key = `${runs} ${role} ${anchor}`;
      while (kept.has(key)) key += "+";
      const element = this.texts.get(key) ??
        this.layer.appendChild(svgText(runs, size, role, { "text-anchor": anchor }));
      const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${turn})`;
      kept.set(key, update(element, { transform }));
    }
    for (const [key, element] of this.texts) if (!kept.has(key)) element.remove();
    this.texts = kept;
  }
}
