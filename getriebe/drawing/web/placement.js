// Finds free positions for labels. It mirrors placement.py.

import { clamp } from "./dom.js";

// A label stays where it is until another place is this much cheaper, so it does not flicker.
const HYSTERESIS = 4;

export class Occupancy {
  /** @param {Box} box */
  constructor(box) {
    this.box = box;
    this.columns = Math.ceil((box[2] - box[0]) / STYLE.CELL) + 1;
    this.rows = Math.ceil((box[3] - box[1]) / STYLE.CELL) + 1;
    this.cells = new Float32Array(Math.max(this.columns * this.rows, 0));
  }

  /** @param {number} x @param {number} y @param {number} cost */
  mark(x, y, cost) {
    const [left, top, right, bottom] = this.box;
    if (x < left || x > right || y < top || y > bottom) return;
    const cell = (((y - top) / STYLE.CELL) | 0) * this.columns + (((x - left) / STYLE.CELL) | 0);
    if (this.cells[cell] < cost) this.cells[cell] = cost;
  }

  /** @param {Point[]} points @param {number} cost */
  addLine(points, cost, width = 0) {
    const shift = width / 3;
    for (let i = 1; i < points.length; i++) {
      const a = points[i - 1], dx = points[i][0] - a[0], dy = points[i][1] - a[1];
      const count = Math.min(Math.ceil(Math.sqrt(dx * dx + dy * dy) / STYLE.CELL), 2000);
      for (let k = 0; k < count; k++) {
        const x = a[0] + (dx * k) / count, y = a[1] + (dy * k) / count;
        this.mark(x - shift, y + shift, cost);
        this.mark(x + shift, y - shift, cost);
      }
    }
  }

  /**
   * The first and last column and row under a label.
   * @param {Point} centre @param {number[]} half
   */
  under([x, y], [halfWidth, halfHeight]) {
    /** @param {number} at */
    const column = (at) => clamp(((at - this.box[0]) / STYLE.CELL) | 0, 0, this.columns - 1);
    /** @param {number} at */
    const row = (at) => clamp(((at - this.box[1]) / STYLE.CELL) | 0, 0, this.rows - 1);
    return [column(x - halfWidth), column(x + halfWidth), row(y - halfHeight), row(y + halfHeight)];
  }

  /** @param {Point} centre @param {number[]} half */
  reserve(centre, half) {
    const [first, last, top, bottom] = this.under(centre, half);
    for (let row = top; row <= bottom; row++) {
      this.cells.fill(STYLE.COSTS.solid, row * this.columns + first, row * this.columns + last + 1);
    }
  }

  /** @param {Point} centre @param {number[]} half */
  costUnder(centre, half) {
    const [first, last, top, bottom] = this.under(centre, [half[0] + 1, half[1] + 1]);
    let cost = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = first; column <= last; column++) {
        cost += this.cells[row * this.columns + column];
      }
    }
    return cost;
  }

  /**
   * The best { centre, choice } for a label; `side` is a unit vector or zero.
   * @param {Point} at @param {number[]} half @param {Point} side @param {number} lastChoice
   */
  place(at, half, side, lastChoice) {
    const { COSTS, DIRECTIONS, DISTANCES } = STYLE;
    let best = { centre: at, cost: Infinity, choice: -1 };
    for (let choice = 0; choice < DISTANCES.length * DIRECTIONS; choice++) {
      const distance = DISTANCES[Math.floor(choice / DIRECTIONS)];
      const angle = Math.PI / 4 + (choice * 2 * Math.PI) / DIRECTIONS;
      const direction = [Math.cos(angle), -Math.sin(angle)];
      let cost = COSTS.distance * distance - (choice === lastChoice ? HYSTERESIS : 0);
      cost += (COSTS.side * (1 - direction[0] * side[0] - direction[1] * side[1])) / 2;
      if (cost >= best.cost) continue;
      const centre = direction.map((step, k) => {
        const free = at[k] + step * distance + half[k] * clamp(1.4 * step, -1, 1);
        return clamp(free, this.box[k] + half[k], this.box[k + 2] - half[k]);
      });
      cost += this.costUnder(centre, half);
      if (cost < best.cost) best = { centre, cost, choice };
    }
    return best;
  }
}
