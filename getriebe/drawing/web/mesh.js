// A shape's faces and sharp edges, in its local coordinates. It mirrors solid/mesh.py.

import { clamp } from "./dom.js";
/** @import { Tape } from "./tape.js" */

/** @type {(a: Point, b: Point) => Point} */
export const cross = (a, b) =>
  [0, 1, 2].map((k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    return a[i] * b[j] - a[j] * b[i];
  });
/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @param {Point} vector */
function unit(vector) {
  const length = Math.sqrt(vector.reduce((sum, x) => sum + x * x, 0)) || 1;
  return vector.map((x) => x / length);
}

/** The shape's local x, y and z axes. @param {Shape} shape @param {Tape} tape */
export function axesOf(shape, tape) {
  const axis = tape.point(shape.axis);
  const z = dot(axis, axis) > 1e-24 ? unit(axis) : [0, 0, 1];
  /** @param {Point} spoke */
  const across = (spoke) => spoke.map((x, k) => x - z[k] * dot(spoke, z));
  let x = across(shape.spoke ? tape.point(shape.spoke) : [0, 0, 0]);
  if (!(dot(x, x) > 1e-24)) x = across(Math.abs(z[2]) > 0.9 ? [1, 0, 0] : [0, 0, 1]);
  x = unit(x);
  return [x, cross(z, x), z];
}

/** A growing buffer of vertices, each a point and a normal. It is reused for every shape. */
class Corners {
  numbers = new Float32Array(1 << 16);
  length = 0;
  form = "";

  /**
   * Adds a point (u, v, t) and its normal (a, b, c), mapped to the shape's local coordinates.
   * @type {(u: number, v: number, t: number, a: number, b: number, c: number) => void}
   */
  add = (u, v, t, a, b, c) => {
    if (this.length + 6 > this.numbers.length) {
      const old = this.numbers;
      (this.numbers = new Float32Array(2 * old.length)).set(old);
    }
    const to = this.numbers;
    let i = this.length;
    this.length += 6;
    if (this.form === "turned") {
      const cos = Math.cos(t), sin = Math.sin(t);
      to[i++] = u * cos, to[i++] = u * sin, to[i++] = v;
      to[i++] = a * cos - c * sin, to[i++] = a * sin + c * cos, to[i] = b;
    } else if (this.form === "shell") {
      const grown = 1 + u * u + v * v, lean = (2 * (c - a * u - b * v)) / grown;
      to[i++] = (2 * u * t) / grown, to[i++] = (2 * v * t) / grown, to[i++] = (2 / grown - 1) * t;
      to[i++] = a + u * lean, to[i++] = b + v * lean, to[i] = lean - c;
    } else to[i++] = u, to[i++] = v, to[i++] = t, to[i++] = a, to[i++] = b, to[i] = c;
  };
}
const [faces, edges] = [new Corners(), new Corners()];

/** Removes repeated points from an outline. @param {Point[]} points */
function loopOf(points) {
  const least = 1e-9 * points.reduce((most, [u, v]) => Math.max(most, Math.abs(u), Math.abs(v)), 0);
  return points.filter(([u, v], i) => {
    const before = points[i ? i - 1 : points.length - 1];
    return Math.abs(u - before[0]) + Math.abs(v - before[1]) > least;
  });
}

/** @param {Point[]} loop @param {number[]} stations */
function addWalls(loop, stations) {
  const count = loop.length;
  const own = loop.map(([u, v], i) => {
    const after = loop[(i + 1) % count];
    return unit([after[1] - v, u - after[0]]);
  });
  const shared = own.map(([a, b], i) => {
    const [c, d] = own[i ? i - 1 : count - 1];
    return a * c + b * d > STYLE.SMOOTH ? unit([a + c, b + d]) : null;
  });
  for (let i = 0; i < count; i++) {
    const j = (i + 1) % count, p = loop[i], q = loop[j];
    const m = shared[i] ?? own[i], n = shared[j] ?? own[i];
    for (let k = 1; k < stations.length; k++) {
      const from = stations[k - 1], to = stations[k];
      faces.add(p[0], p[1], from, m[0], m[1], 0), faces.add(q[0], q[1], from, n[0], n[1], 0);
      faces.add(q[0], q[1], to, n[0], n[1], 0), faces.add(p[0], p[1], to, m[0], m[1], 0);
      if (!shared[i]) edges.add(p[0], p[1], from, 0, 0, 0), edges.add(p[0], p[1], to, 0, 0, 0);
    }
  }
}

/**
 * Adds the end faces. The area inside the loops is divided into trapezoids by a horizontal cut at
 * each vertex. An area that will be bent onto a sphere is also cut along a square grid.
 * @param {Point[][]} loops @param {number[]} ends @param {boolean} isBent
 */
function addEnds(loops, ends, isBent) {
  const sides = loops.flatMap((loop) =>
    loop.map((p, i) => {
      const q = loop[(i + 1) % loop.length];
      for (const t of ends) edges.add(p[0], p[1], t, 0, 0, 0), edges.add(q[0], q[1], t, 0, 0, 0);
      const [low, high] = p[1] < q[1] ? [p, q] : [q, p];
      const slope = (high[0] - low[0]) / (high[1] - low[1]);
      return { x: low[0], y: low[1], top: high[1], slope, below: 0, above: 0 };
    })
  ).sort((a, b) => a.y - b.y);
  const heights = loops.flatMap((loop) => loop.map((point) => point[1]));
  const bottom = Math.min(...heights), size = Math.max(...heights) - bottom;
  const steps = isBent ? STYLE.SHELL_STEPS : 0;
  for (let k = 1; k < steps; k++) heights.push(bottom + (size * k) / steps);
  let cut = sides.slice(0, 0), next = 0, low = bottom;
  for (const high of Float64Array.from(heights).sort()) {
    if (high - low <= 1e-9 * size) continue;
    const middle = (low + high) / 2;
    while (next < sides.length && sides[next].y < middle) cut.push(sides[next++]);
    cut = cut.filter((side) => side.top >= middle);
    for (const side of cut) {
      side.below = side.x + (low - side.y) * side.slope;
      side.above = side.x + (high - side.y) * side.slope;
    }
    cut.sort((a, b) => a.below + a.above - b.below - b.above);
    for (let i = 1; i < cut.length; i += 2) {
      const left = cut[i - 1], right = cut[i];
      // All rows use the same grid, or gaps would open between them on the sphere.
      const least = Math.min(left.below, left.above), most = Math.max(right.below, right.above);
      const step = isBent ? size / steps : most - least;
      let x = isBent ? Math.floor(least / step) * step : least;
      for (let count = isBent ? Math.ceil((most - x) / step) : 1; count > 0; count--, x += step) {
        for (const t of ends) {
          faces.add(clamp(x, left.below, right.below), low, t, 0, 0, 1);
          faces.add(clamp(x, left.above, right.above), high, t, 0, 0, 1);
          faces.add(clamp(x + step, left.above, right.above), high, t, 0, 0, 1);
          faces.add(clamp(x + step, left.below, right.below), low, t, 0, 0, 1);
        }
      }
    }
    low = high;
  }
}

/** @param {Point[]} points @param {number} radius */
function addWire(points, radius) {
  for (let i = 1; i < points.length; i++) {
    const from = points[i - 1], to = points[i], step = to.map((x, k) => x - from[k]);
    if (!(dot(step, step) > 1e-18)) continue;
    const direction = unit(step),
      x = unit(cross(direction, Math.abs(direction[2]) > 0.9 ? [1, 0, 0] : [0, 0, 1]));
    const y = cross(direction, x);
    for (let corner = 0; corner < 4 * STYLE.WIRE_SIDES; corner++) {
      // Of the four corners of a side, the middle two lie on the edge shared with the next side.
      const edge = Math.floor(corner / 4) + (corner % 4 === 1 || corner % 4 === 2 ? 1 : 0);
      const turn = (2 * Math.PI * edge) / STYLE.WIRE_SIDES;
      const cos = Math.cos(turn), sin = Math.sin(turn);
      const a = x[0] * cos + y[0] * sin, b = x[1] * cos + y[1] * sin, c = x[2] * cos + y[2] * sin;
      const at = corner % 4 >= 2 ? to : from, overlap = corner % 4 >= 2 ? 0.2 : -0.2;
      const u = at[0] + radius * (a + overlap * direction[0]),
        v = at[1] + radius * (b + overlap * direction[1]);
      faces.add(u, v, at[2] + radius * (c + overlap * direction[2]), a, b, c);
    }
  }
}

/**
 * The vertices of the faces (four each) and of the edges (two each), valid until the next call.
 * @param {Shape} shape @param {Tape} tape
 */
export function meshOf(shape, tape) {
  for (const corners of [faces, edges]) corners.length = 0, corners.form = shape.form;
  const low = tape.number(shape.low), high = tape.number(shape.high);
  if (shape.form === "wire") addWire(tape.points(shape.outline), high);
  else {
    const loops = [shape.outline, shape.inner].flatMap((x) => (x ? [loopOf(tape.points(x))] : []));
    const turns = shape.form === "turned" ? Math.abs(high - low) / (2 * Math.PI) : 0;
    const facets = STYLE.FACETS[+loops[0].some(([u]) => u >= STYLE.THIN_ROD)];
    const count = Math.max(1, Math.ceil(turns * facets - 1e-6));
    const stations = Array.from({ length: count + 1 }, (_, k) => low + ((high - low) * k) / count);
    if (loops[0].length > 2 && Math.abs(high - low) > 0) {
      for (const loop of loops) addWalls(loop, stations);
      if (turns < 1 - 1e-9) addEnds(loops, [low, high], shape.form === "shell");
    }
  }
  return [faces, edges].map(({ numbers, length }) => numbers.subarray(0, length));
}
