// Runs a tape. Each step holds a Float64Array: one number, or the samples of a sweep.

import { clamp, isNone } from "./dom.js";

/** @param {number} x */
function roundToEven(x) {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 ? rounded - 1 : rounded;
}

/** @param {Float64Array} table @param {number} position */
function lookup(table, position) {
  const place = clamp(position, 0, table.length - 1);
  const index = Math.floor(place);
  if (place === index) return table[index];
  return table[index] + (place - index) * (table[index + 1] - table[index]);
}

// Each operation has its own loop, which runs several times faster than one loop that calls them.
// `o` is the output. The masks p, q and r are −1 for an array, and 0 to broadcast a single number.
// deno-fmt-ignore
/** @type {Record<string, Loop>} */
const ELEMENTWISE = {
  negative(o, a) { for (let i = 0; i < o.length; i++) o[i] = -a[i]; },
  absolute(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.abs(a[i]); },
  sqrt(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.sqrt(a[i]); },
  exp(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.exp(a[i]); },
  log(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.log(a[i]); },
  sin(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.sin(a[i]); },
  cos(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.cos(a[i]); },
  tan(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.tan(a[i]); },
  arcsin(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.asin(a[i]); },
  arccos(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.acos(a[i]); },
  floor(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.floor(a[i]); },
  rint(o, a) { for (let i = 0; i < o.length; i++) o[i] = roundToEven(a[i]); },
  sign(o, a) { for (let i = 0; i < o.length; i++) o[i] = Math.sign(a[i]); },
  logical_not(o, a) { for (let i = 0; i < o.length; i++) o[i] = +(a[i] === 0); },
  add(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = a[i & p] + b[i & q]; },
  subtract(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = a[i & p] - b[i & q]; },
  multiply(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = a[i & p] * b[i & q]; },
  divide(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = a[i & p] / b[i & q]; },
  arctan2(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = Math.atan2(a[i & p], b[i & q]); },
  minimum(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = Math.min(a[i & p], b[i & q]); },
  maximum(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = Math.max(a[i & p], b[i & q]); },
  less(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = +(a[i & p] < b[i & q]); },
  less_equal(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = +(a[i & p] <= b[i & q]); },
  equal(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = +(a[i & p] === b[i & q]); },
  logical_and(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = +(a[i & p] !== 0 && b[i & q] !== 0); },
  logical_or(o, a, p, b, q) { for (let i = 0; i < o.length; i++) o[i] = +(a[i & p] !== 0 || b[i & q] !== 0); },
  where(o, a, p, b, q, c, r) { for (let i = 0; i < o.length; i++) o[i] = a[i & p] !== 0 ? b[i & q] : c[i & r]; },
  lookup(o, table, _, b) { for (let i = 0; i < o.length; i++) o[i] = lookup(table, b[i]); },
};

/** @type {(pick: Reduction) => Reduction} */
const skippingNaN = (pick) => (a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b));
/** @type {Record<string, Reduction>} */
const REDUCTIONS = {
  sum: (a, b) => a + b,
  max: (a, b) => Math.max(a, b),
  min: (a, b) => Math.min(a, b),
  nanmax: skippingNaN(Math.max),
  nanmin: skippingNaN(Math.min),
};

/**
 * The array for a step's result, and the function that fills it.
 * @param {string} operation
 * @param {Float64Array[]} operands
 * @returns {[Float64Array, () => void]}
 */
function compileStep(operation, operands) {
  const lengths = operands.map((operand) => operand.length);
  if (operation in REDUCTIONS) {
    const out = new Float64Array(1);
    return [out, () => (out[0] = operands[0].reduce(REDUCTIONS[operation]))];
  }
  if (operation === "cumsum") {
    const out = new Float64Array(lengths[0]);
    return [out, () => operands[0].reduce((sum, part, i) => (out[i] = sum + part), 0)];
  }
  if (operation === "hstack") {
    const out = new Float64Array(lengths.reduce(REDUCTIONS.sum));
    return [out, () => operands.reduce((at, part) => (out.set(part, at), at + part.length), 0)];
  }
  const out = new Float64Array(operation === "lookup" ? lengths[1] : Math.max(...lengths));
  const [a, b, c] = operands;
  const [p, q, r] = lengths.map((length) => (length > 1 ? -1 : 0));
  const loop = ELEMENTWISE[operation];
  return [out, () => loop(out, a, p, b, q, c, r)];
}

export class Tape {
  /** @type {Float64Array[]} */
  values = [];
  /** @type {Map<string, number>} */
  inputs = new Map();
  /** @type {{ index: number, sources: number[], compute: () => void }[]} */
  code = [];
  runs = 0;

  /** @param {Step[]} steps @param {number[]} outputs */
  constructor(steps, outputs) {
    this.steps = steps;
    this.outputs = outputs;
    // The run in which each step last changed: only what depends on a moved slider is redone.
    this.changed = new Uint32Array(steps.length).fill(1);
  }

  allocate() {
    this.steps.forEach((step, index) => {
      const [operation, ...rest] = Array.isArray(step) ? step : ["array", [step]];
      if (operation === "array") this.values.push(Float64Array.from(rest[0], Number));
      else if (operation === "sweep") {
        const [length] = rest;
        this.values.push(Float64Array.from({ length }, (_, i) => i / Math.max(length - 1, 1)));
      } else if (operation === "input") {
        this.values.push(Float64Array.of(NaN));
        this.inputs.set(rest[0], index);
      } else {
        const [out, compute] = compileStep(operation, rest.map((i) => this.values[i]));
        this.values.push(out);
        this.code.push({ index, sources: rest, compute });
      }
    });
  }

  /** @param {Values} inputs */
  run(inputs) {
    if (!this.runs) this.allocate();
    const { changed, values } = this;
    const run = ++this.runs;
    for (const [name, index] of this.inputs) {
      if (values[index][0] !== inputs[name]) changed[index] = run;
      values[index][0] = inputs[name];
    }
    for (const { index, sources, compute } of this.code) {
      let source = 0;
      while (source < sources.length && changed[sources[source]] !== run) source++;
      if (source < sources.length) {
        compute();
        changed[index] = run;
      }
    }
  }

  /** @param {Reference} reference */
  samples(reference) {
    return this.values[this.outputs[reference]];
  }

  /** @param {Reference} reference */
  number(reference) {
    return this.samples(reference)[0];
  }

  /** Whether a condition is true. A missing condition counts as true. @param {When} reference */
  holds(reference) {
    return isNone(reference) || this.number(reference) !== 0;
  }

  /** The last run in which any of these outputs changed. @param {Reference[]} references */
  lastChange(references) {
    return references.reduce((last, one) => Math.max(last, this.changed[this.outputs[one]]), 0);
  }

  /** @param {Vec} vec */
  point(vec) {
    return vec.map((reference) => this.number(reference));
  }

  /** A Vec as a list of points. @param {Vec} vec */
  points(vec) {
    const parts = vec.map((reference) => this.samples(reference));
    const length = Math.max(...parts.map((part) => part.length));
    const [x, y, z] = parts, [p, q, r] = parts.map((part) => (part.length > 1 ? -1 : 0));
    const points = [];
    for (let i = 0; i < length; i++) {
      points.push(z ? [x[i & p], y[i & q], z[i & r]] : [x[i & p], y[i & q]]);
    }
    return points;
  }
}
