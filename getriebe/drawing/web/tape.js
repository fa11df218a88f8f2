// Runs a tape. Each step holds a Float64Array: one number, or the samples of a sweep.

function roundToEven(x) {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 ? rounded - 1 : rounded;
}

const ELEMENTWISE = {
  negative: (a) => -a,
  absolute: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan2: (a, b) => Math.atan2(a, b),
  floor: Math.floor,
  rint: roundToEven,
  sign: Math.sign,
  minimum: (a, b) => Math.min(a, b),
  maximum: (a, b) => Math.max(a, b),
  where: (condition, a, b) => (condition !== 0 ? a : b),
  less: (a, b) => +(a < b),
  less_equal: (a, b) => +(a <= b),
  equal: (a, b) => +(a === b),
  logical_and: (a, b) => +(a !== 0 && b !== 0),
  logical_or: (a, b) => +(a !== 0 || b !== 0),
  logical_not: (a) => +(a === 0),
};

const skippingNaN = (pick) => (a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b));
const REDUCTIONS = {
  sum: (a, b) => a + b,
  max: ELEMENTWISE.maximum,
  min: ELEMENTWISE.minimum,
  nanmax: skippingNaN(Math.max),
  nanmin: skippingNaN(Math.min),
};

function lookup(table, position) {
  const place = clamp(position, 0, table.length - 1);
  const index = Math.floor(place);
  if (place === index) return table[index];
  return table[index] + (place - index) * (table[index + 1] - table[index]);
}

function runStep(operation, out, operands) {
  const [a, b = a, c = a] = operands;
  // A stride of 0 broadcasts a single number.
  const p = +(a.length > 1), q = +(b.length > 1), r = +(c.length > 1), n = out.length;
  // Nine steps in ten are arithmetic, which runs several times faster without a call.
  if (operation === "multiply") for (let i = 0; i < n; i++) out[i] = a[i * p] * b[i * q];
  else if (operation === "add") for (let i = 0; i < n; i++) out[i] = a[i * p] + b[i * q];
  else if (operation === "subtract") for (let i = 0; i < n; i++) out[i] = a[i * p] - b[i * q];
  else if (operation === "divide") for (let i = 0; i < n; i++) out[i] = a[i * p] / b[i * q];
  else if (operation === "lookup") for (let i = 0; i < n; i++) out[i] = lookup(a, b[i]);
  else if (operation in REDUCTIONS) out[0] = a.reduce(REDUCTIONS[operation]);
  else if (operation === "hstack") {
    operands.reduce((start, part) => (out.set(part, start), start + part.length), 0);
  } else {
    const apply = ELEMENTWISE[operation];
    for (let i = 0; i < n; i++) out[i] = apply(a[i * p], b[i * q], c[i * r]);
  }
}

function resultLength(operation, operands) {
  const lengths = operands.map((operand) => operand.length);
  if (operation in REDUCTIONS) return 1;
  if (operation === "hstack") return lengths.reduce(REDUCTIONS.sum);
  return operation === "lookup" ? lengths[1] : Math.max(...lengths);
}

class Tape {
  constructor(steps, outputs) {
    this.outputs = outputs;
    this.values = [];
    this.inputs = new Map();
    this.code = [];
    steps.forEach((step, index) => {
      const [operation, ...rest] = Array.isArray(step) ? step : ["array", [step]];
      if (operation === "array") this.values.push(Float64Array.from(rest[0], Number));
      else if (operation === "sweep") {
        const [length] = rest;
        this.values.push(Float64Array.from({ length }, (_, i) => i / Math.max(length - 1, 1)));
      } else if (operation === "input") {
        this.values.push(Float64Array.of(NaN));
        this.inputs.set(rest[0], index);
      } else {
        const operands = rest.map((i) => this.values[i]);
        this.values.push(new Float64Array(resultLength(operation, operands)));
        this.code.push({ operation, index, sources: rest, operands });
      }
    });
    // The run in which each step last changed: only what depends on a moved slider is redone.
    this.runs = 0;
    this.changed = new Uint32Array(steps.length).fill(1);
  }

  run(inputs) {
    const { changed, values } = this;
    const run = ++this.runs;
    for (const [name, index] of this.inputs) {
      if (values[index][0] !== inputs[name]) changed[index] = run;
      values[index][0] = inputs[name];
    }
    for (const { operation, index, sources, operands } of this.code) {
      if (sources.some((source) => changed[source] === run)) {
        runStep(operation, values[index], operands);
        changed[index] = run;
      }
    }
  }

  samples(reference) {
    return this.values[this.outputs[reference]];
  }

  number(reference) {
    return this.samples(reference)[0];
  }

  // A condition that was not given holds.
  holds(reference) {
    return reference === null || this.number(reference) !== 0;
  }

  lastChange(references) {
    return Math.max(...references.map((reference) => this.changed[this.outputs[reference]]));
  }

  // A Vec as a list of points.
  points(vec) {
    const parts = vec.map((reference) => this.samples(reference));
    const length = Math.max(...parts.map((part) => part.length));
    return Array.from({ length }, (_, i) => parts.map((part) => part[part.length > 1 ? i : 0]));
  }
}
