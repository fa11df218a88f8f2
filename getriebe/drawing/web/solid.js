// Draws a scene's solid form on a canvas. It mirrors solid/plan.py.

import { html, plainText, svg, update } from "./dom.js";
import { axesOf, dot, meshOf } from "./mesh.js";
import { screenAxes } from "./projection.js";
import { Shading } from "./shading.js";
import { materialOf, Tags } from "./tags.js";
/** @import { Tape } from "./tape.js" */

// Edges are smoothed by painting at twice the resolution, with at most this many pixels.
const MAX_PIXELS = 4e6;
// If a smooth frame takes longer than SLOW_FRAME, as it does without a graphics card, smoothing
// waits until the model has been at rest for REST_DELAY. Both are in milliseconds.
const SLOW_FRAME = 12, REST_DELAY = 200;

/** @param {Solid} solid @param {number[]} turn @param {Tape} tape @param {Box} box @returns {SolidProjection} */
function solidProjection(solid, turn, tape, [left, top, right, bottom]) {
  const axes = screenAxes(turn);
  const low = [Infinity, Infinity, Infinity], high = low.map((x) => -x);
  for (const point of solid.bounds.flatMap((vec) => tape.points(vec))) {
    for (let k = 0; k < 3; k++) {
      const seen = dot(point, axes[k]);
      if (seen < low[k]) low[k] = seen;
      if (seen > high[k]) high[k] = seen;
    }
  }
  const row = solid.labels.some((label) => !label.centred) ? STYLE.NAME_ROW : 0;
  const room = [right - left, bottom - top - 2 * row].map((x) => x - 2 * STYLE.SOLID_MARGIN);
  const scale = 1 / Math.max(...room.map((x, k) => (high[k] - low[k]) / x));
  const centre = [(left + right) / 2, (top + bottom) / 2, 0];
  const offset = centre.map((x, k) => x - ((low[k] + high[k]) / 2) * scale);
  const reach = ((high[1] - low[1]) * scale) / 2 + STYLE.SOLID_MARGIN + row / 2;
  /** @param {Point} vector */
  const turned = (vector) => axes.map((axis) => dot(vector, axis) * scale);
  return {
    turned,
    project: (/** @type {Point} */ point) => turned(point).map((x, k) => x + offset[k]),
    rows: [centre[1] - reach, centre[1] + reach],
    key: `${offset} ${scale} ${turn}`,
  };
}

export class SolidView {
  canvas = html("canvas", { "aria-hidden": "true" });
  layer = svg("g");
  /** @type {Shading | null} */
  shading = null;
  /** @type {SolidProjection | null} */
  projection = null;
  // The timer that waits for the model to rest.
  smoothing = 0;
  fitted = "";

  /** @param {Solid} solid @param {Tape} tape */
  constructor(solid, tape) {
    this.solid = solid;
    this.tape = tape;
    this.tags = new Tags(solid.labels, tape, this.layer);
    this.pieces = solid.parts.flatMap((part) => {
      return part.shapes.map((shape) => ({
        shape,
        name: plainText(part.name),
        tint: materialOf(part.role),
        reads: [...shape.outline, ...(shape.inner ?? []), shape.low, shape.high],
        meshed: /** @type {Float64Array[]} */ ([]),
        change: 0,
        stored: /** @type {Stored | null} */ (null),
      }));
    });
    const listed = solid.parts.filter((part) => part.use === "part");
    this.names = listed.map((part) => plainText(part.name));
  }

  /**
   * Returns false if the browser has no WebGL.
   * @param {number[]} turn @param {Box} box @param {number} zoom @param {string} seeThrough
   * @param {boolean} atRest
   */
  draw(turn, box, zoom, seeThrough, atRest) {
    const { solid, tape, canvas } = this, shading = Shading.shared, size = box.slice(2);
    if (!shading) return false;
    if (shading !== this.shading) this.close();
    this.shading = shading;
    const fitted = `${tape.lastChange(solid.bounds.flat())} ${turn} ${box}`;
    if (fitted !== this.fitted || !this.projection) {
      [this.fitted, this.projection] = [fitted, solidProjection(solid, turn, tape, box)];
    }
    const { project, turned } = this.projection;
    const pieces = this.pieces.filter(({ shape }) => tape.holds(shape.when)).map((piece) => ({
      stored: this.stored(piece, shading),
      place: [...axesOf(piece.shape, tape).flatMap(turned), ...project(tape.point(piece.shape.at))],
      colour: [...piece.tint, seeThrough && piece.name === seeThrough ? STYLE.FADED / 2 : 1],
    }));
    pieces.sort((a, b) => b.colour[3] - a.colour[3]);
    const rough = Math.min(zoom, Math.sqrt(MAX_PIXELS / 4 / size[0] / size[1]));
    /** @param {number} resolution */
    const paint = (resolution) => {
      update(canvas, {
        width: Math.round(size[0] * resolution),
        height: Math.round(size[1] * resolution),
      });
      shading.paint(pieces, size, canvas);
    };
    clearTimeout(this.smoothing);
    const smooth = () => {
      const start = performance.now();
      paint(2 * rough);
      shading.isSlow = performance.now() - start > SLOW_FRAME;
    };
    const rest = () => {
      this.smoothing = 0;
      // A lost context would paint nothing over the picture that is there.
      if (shading.gl.isContextLost()) return;
      smooth();
      this.tags.settle(shading.picture(size));
    };
    this.tags.draw(this.projection, box);
    if (atRest) rest();
    else {
      if (shading.isSlow) paint(rough);
      else smooth();
      this.smoothing = setTimeout(rest, REST_DELAY);
    }
    return true;
  }

  /**
   * The piece's mesh on the graphics card. It is rebuilt only if the dimensions really change, and
   * not for the rounding errors in the length of a moving rod.
   * @param {SolidView["pieces"][0]} piece @param {Shading} shading
   */
  stored(piece, shading) {
    const { tape } = this, change = tape.lastChange(piece.reads);
    if (piece.stored && change === piece.change) return piece.stored;
    const numbers = piece.reads.map((reference) => tape.samples(reference));
    const same = piece.stored &&
      numbers.every((row, i) => row.every((x, k) => Math.abs(x - piece.meshed[i][k]) < 1e-10));
    piece.change = change;
    piece.stored ??= shading.newStore();
    if (!same) {
      piece.meshed = numbers.map((row) => row.slice());
      shading.store(piece.stored, meshOf(piece.shape, tape));
    }
    return piece.stored;
  }

  close() {
    clearTimeout(this.smoothing);
    for (const piece of this.pieces) {
      if (piece.stored) this.shading?.forget(piece.stored);
      piece.stored = null;
    }
  }
}
