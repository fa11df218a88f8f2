// Converts a panel's coordinates to pixels, with y running down the page. It mirrors projection.py.

import { cross, dot } from "./mesh.js";
/** @import { Tape } from "./tape.js" */

/** @param {Panel} panel @param {Tape} tape */
export const shownCurves = (panel, tape) =>
  panel.items.filter((item) => item.kind === "Curve").filter((curve) => tape.holds(curve.when));

/** @param {Panel} panel @param {Tape} tape */
export function drawnPoints(panel, tape) {
  if (panel.kind === "Scene" && panel.bounds.length) return panel.bounds;
  const shown = panel.items.filter((item) => item.kind !== "Label" && tape.holds(item.when));
  return shown.map((item) => (item.kind === "Curve" ? item.points : item.at));
}

/** @param {Vec[]} vecs @param {number} coordinate @param {Tape} tape */
export function extent(vecs, coordinate, tape, positive = false) {
  let low = Infinity, high = -Infinity;
  for (const vec of vecs) {
    for (const value of tape.samples(vec[coordinate])) {
      if (!Number.isFinite(value) || (positive && value <= 0)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : [1, 1];
}

/** @param {Scene} scene @param {Tape} tape @param {Box} box @returns {Projection} */
export function planarProjection(scene, tape, box) {
  const [left, top, right, bottom] = box;
  const vecs = drawnPoints(scene, tape);
  const [[x0, x1], [y0, y1]] = [0, 1].map((coordinate) => extent(vecs, coordinate, tape));
  const margin = 2 * STYLE.SCENE_MARGIN;
  const size = Math.max((x1 - x0) / (right - left - margin), (y1 - y0) / (bottom - top - margin));
  const scale = 1 / (size || 1);
  const x = (left + right - (x0 + x1) * scale) / 2;
  const y = (top + bottom + (y0 + y1) * scale) / 2;
  return {
    box,
    key: `${x} ${y} ${scale}`,
    project: (p) => [x + p[0] * scale, y - p[1] * scale, 1],
  };
}

/** The unit vectors to the right, down the page and towards the viewer. @param {number[]} turn */
export function screenAxes(turn) {
  const [azimuth, elevation] = turn.map((a) => (a * Math.PI) / 180);
  const [cos, sin, level] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation)];
  const [rightward, eye] = [[-sin, cos, 0], [cos * level, sin * level, Math.sin(elevation)]];
  return [rightward, cross(rightward, eye), eye];
}

/**
 * @param {Camera} camera
 * @param {number[]} turn
 * @param {Tape} tape
 * @param {Box} box
 * @returns {Projection}
 */
export function sphericalProjection(camera, turn, tape, box) {
  const [left, top, right, bottom] = box;
  const [rightward, down, eye] = screenAxes(turn);
  const radius = Math.min(right - left, bottom - top) / 2 / tape.number(camera.reach);
  const focus = tape.point(camera.focus);
  const x = (left + right) / 2 - dot(focus, rightward) * radius;
  const y = (top + bottom) / 2 - dot(focus, down) * radius;
  return {
    box,
    ball: camera.ball ? { x, y, radius } : null,
    key: `${x} ${y} ${radius} ${turn}`,
    project: (p) => [x + dot(p, rightward) * radius, y + dot(p, down) * radius, dot(p, eye)],
  };
}

const GAP = [NaN, NaN, NaN];
/** @param {Point} point */
export const isBehind = (point) => point[2] < -1e-9;

/** @param {Point[]} points */
export function splitAtHorizon(points) {
  if (!points.some(isBehind)) return [points, []];
  /** @type {Point[][]} */
  const [front, back] = [[], []];
  points.forEach((point, i) => {
    const before = points[i - 1];
    if (before && before[2] * point[2] < 0) {
      const fraction = before[2] / (before[2] - point[2]);
      const horizon = before.map((value, k) => value + fraction * (point[k] - value));
      front.push(horizon);
      back.push(horizon);
    }
    front.push(isBehind(point) ? GAP : point);
    back.push(point[2] <= 1e-9 ? point : GAP);
  });
  return [front, back];
}

/**
 * The outline of the visible part of an area on the sphere: hidden points move to the rim.
 * @param {Point[]} points @param {Ball} ball
 */
export function frontOfArea(points, { x, y, radius }) {
  if (points.every(isBehind)) return [];
  return points.map((point) => {
    if (!isBehind(point)) return point;
    const angle = Math.atan2(point[1] - y, point[0] - x);
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}
