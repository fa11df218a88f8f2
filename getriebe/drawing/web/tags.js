// Places the part names and joint letters of a solid model. It mirrors solid/tags.py.

import { clamp, colour, svg, svgText, textWidth, update } from "./dom.js";
/** @import { Tape } from "./tape.js" */

/** Red, green and blue, from 0 to 1. @param {string} role */
export const materialOf = (role) =>
  [1, 3, 5].map((k) => parseInt(STYLE.MATERIALS[role].slice(k, k + 2), 16) / 255);

/** @param {Label} label @param {SVGElement} layer */
function tagOf(label, layer) {
  const size = STYLE.LABEL_SIZE, half = textWidth(label.text, size) / 2;
  // The leader line crosses both the paper and the parts, so it is the same grey in both themes.
  const line = { style: `stroke:${STYLE.MATERIALS.ink}`, "stroke-width": STYLE.WEIGHTS.hair };
  const paper = { style: `fill:${colour("paper")}`, opacity: 0.8, rx: 7 };
  const pad = { x: -half - 2, y: -size / 2 - 2, width: 2 * half + 4, height: size + 4, ...paper };
  const words = svgText(label.text, size, label.role, { y: 0.33 * size });
  const sign = svg("g", {}, ...(label.centred ? [svg("rect", pad)] : []), words);
  const leader = svg("line", line);
  const end = svg("circle", { ...line, r: 2, style: `${line.style};${paper.style}` });
  const element = layer.appendChild(svg("g", {}, ...(label.centred ? [] : [leader, end]), sign));
  return {
    label,
    half: half + 3,
    element,
    sign,
    leader,
    end,
    at: [0, 0],
    target: [0, 0],
    shift: [13, -13],
  };
}

/** @param {ReturnType<typeof tagOf>[]} tags @param {number} y @param {Box} box */
function lineUp(tags, y, [left, , right]) {
  tags.sort((a, b) => Math.round(a.target[0] + 0.137) - Math.round(b.target[0] + 0.137));
  for (const tag of tags) {
    tag.at = [Math.max(tag.target[0], left + tag.half), y];
    left = tag.at[0] + tag.half;
  }
  for (const tag of tags.reverse()) {
    tag.at[0] = Math.min(tag.at[0], right - tag.half);
    right = tag.at[0] - tag.half;
  }
}

/** @type {(count: number, radius: number) => Point[]} */
const around = (count, radius) =>
  Array.from({ length: count }, (_, k) => Math.PI * (0.25 + (2 * k) / count))
    .map((angle) => [radius * Math.cos(angle), -radius * Math.sin(angle)]);

/**
 * The nearest pixel that has this role's colour, however it is shaded.
 * @type {(at: Point, role: string, colourAt: ColourAt) => Point}
 */
function onMaterial([x, y], role, colourAt) {
  const wanted = materialOf(role), least = 0.997 * Math.hypot(...wanted);
  /** @type {(u: number, v: number) => boolean} */
  const shows = (u, v) => {
    const [r, g, b] = colourAt(u, v);
    return r * wanted[0] + g * wanted[1] + b * wanted[2] > least * Math.hypot(r, g, b);
  };
  for (let radius = 0; radius <= 60; radius += 3) {
    for (const [u, v] of around(1 + 2 * radius, radius)) {
      if (around(4, 2.5).every(([du, dv]) => shows(x + u + du, y + v + dv))) return [x + u, y + v];
    }
  }
  return [x, y];
}

export class Tags {
  linedUp = "";
  box = [0, 0, 0, 0];

  /** @param {Label[]} labels @param {Tape} tape @param {SVGElement} layer */
  constructor(labels, tape, layer) {
    this.tape = tape;
    this.all = labels.map((label) => tagOf(label, layer));
  }

  get shown() {
    return this.all.filter(({ label }) => this.tape.holds(label.when));
  }

  /**
   * While the parts move, the names stay and only their lines follow.
   * @param {SolidProjection} projection @param {Box} box
   */
  draw({ project, rows, key }, box) {
    const { shown } = this;
    this.box = box;
    for (const tag of this.all) {
      update(tag.element, { display: shown.includes(tag) ? "inline" : "none" });
    }
    for (const tag of shown) tag.target = project(this.tape.point(tag.label.at));
    const names = shown.filter(({ label }) => !label.centred), half = Math.ceil(names.length / 2);
    if (this.linedUp !== `${key} ${names.length}`) {
      this.linedUp = `${key} ${names.length}`;
      names.sort((a, b) => Math.round(a.target[1] + 0.137) - Math.round(b.target[1] + 0.137));
      [names.slice(0, half), names.slice(half)].forEach((tags, k) => lineUp(tags, rows[k], box));
    }
    for (const tag of shown) this.place(tag, tag.target);
  }

  /** @param {Point} target @param {Point} shift */
  beside(target, shift) {
    const { box } = this, size = STYLE.LABEL_SIZE;
    return shift.map((by, k) => clamp(target[k] + by, box[k] + size, box[k + 2] - size));
  }

  /** @param {ReturnType<typeof tagOf>} tag @param {Point} target */
  place({ label, at, shift, sign, leader, end }, target) {
    const [x, y] = label.centred ? this.beside(target, shift) : at;
    const [x1, y1, x2, y2] = [x, y + Math.sign(target[1] - y) * 0.6 * STYLE.LABEL_SIZE, ...target]
      .map((value) => value.toFixed(1));
    update(sign, { transform: `translate(${x1} ${y.toFixed(1)})` });
    if (!label.centred) update(leader, { x1, y1, x2, y2 }), update(end, { cx: x2, cy: y2 });
  }

  /**
   * When the model is at rest, each leader line is moved to where its part is visible, and each
   * letter to the side of its joint where it covers least.
   * @param {ColourAt} colourAt
   */
  settle(colourAt) {
    const { shown } = this, letters = shown.filter(({ label }) => label.centred);
    const taken = letters.map(({ target }) => ({ at: target, half: 3 }));
    for (const tag of shown.filter(({ label }) => !label.centred)) {
      const { role } = tag.label;
      const end = role === "ink" ? tag.target : onMaterial(tag.target, role, colourAt);
      this.place(tag, end);
      taken.push({ at: end, half: 3 }, tag);
    }
    for (const tag of letters) {
      /** @param {Point} shift */
      const cost = (shift) => {
        const [x, y] = this.beside(tag.target, shift);
        const hits = taken.filter(({ at, half }) =>
          Math.abs(at[0] - x) < half + tag.half && Math.abs(at[1] - y) < 13
        );
        const covered = around(8, 6).map(([u, v]) => colourAt(x + u, y + v).subarray(0, 3));
        const matters = (/** @type {Uint8Array} */ rgb) =>
          Math.max(...rgb) - Math.min(...rgb) > 30 || Math.abs(rgb[1] - 70) < 50;
        return 9 * hits.length + covered.filter(matters).length;
      };
      tag.shift = around(8, STYLE.LETTER_DISTANCE).reduce((a, b) => (cost(b) < cost(a) ? b : a));
      this.place(tag, tag.target);
      taken.push({ at: this.beside(tag.target, tag.shift), half: tag.half });
    }
  }
}
