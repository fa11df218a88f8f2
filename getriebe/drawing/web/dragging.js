// Dragging rotates a three-dimensional picture, or moves the driver of a planar mechanism.

import { clamp, update } from "./dom.js";
/** @import { PanelView } from "./panel.js" */
/** @import { Player } from "./player.js" */

/** @type {Record<string, Point>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
// The pointer can grab the driver from this distance, in pixels.
const GRIP = 16;

/**
 * `start` returns the function that handles each move, or null to ignore this drag.
 * @param {SVGElement} element
 * @param {(event: PointerEvent) => ((move: PointerEvent) => void) | null} start
 */
function onDrag(element, start) {
  /** @type {ReturnType<typeof start>} */
  let follow = null;
  element.addEventListener("pointerdown", (event) => {
    follow = event.button ? null : start(event);
    if (follow) element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => follow?.(event));
  element.addEventListener("lostpointercapture", () => (follow = null));
}

/** @param {PanelView} view @param {() => void} onTurn */
export function makeTurnable(view, onTurn) {
  const { element } = view;
  update(element, { class: "turnable", tabindex: 0 });
  element.ariaLabel += ". Drag, or use the arrow keys, to turn it.";

  /** @param {number} right @param {number} down */
  function turnBy(right, down) {
    view.turn = [view.turn[0] - right, clamp(view.turn[1] + down, -90, 90)];
    onTurn();
  }

  onDrag(element, (last) => {
    if (!view.turnable) return null;
    return (event) => {
      turnBy(0.45 * (event.clientX - last.clientX), 0.45 * (event.clientY - last.clientY));
      last = event;
    };
  });
  element.addEventListener("keydown", (event) => {
    if (!view.turnable || !Object.hasOwn(ARROW_KEYS, event.key)) return;
    event.preventDefault();
    const [right, down] = ARROW_KEYS[event.key];
    turnBy(6 * right, 6 * down);
  });
}

/** @param {Point} a @param {Point} b */
const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
/** The angle from the first direction to the second. @param {Point} u @param {Point} v */
const angleBetween = (u, v) => Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]);

/**
 * Whether a point is near a line, or inside it if it is filled.
 * @param {Point} at @param {Point[]} points @param {boolean} filled
 */
function touches(at, points, filled) {
  let winding = 0;
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [minus(points[i - 1], at), minus(points[i], at)];
    const [dx, dy] = minus(to, from);
    const fraction = clamp(-(from[0] * dx + from[1] * dy) / (dx * dx + dy * dy), 0, 1);
    if (Math.hypot(from[0] + fraction * dx, from[1] + fraction * dy) < GRIP) return true;
    winding += angleBetween(from, to) || 0;
  }
  return filled && Math.abs(winding) > Math.PI;
}

/**
 * The centre of the circle through three successive positions of a point, the angle about it
 * from the first to the second, and a length that grows with the distance between these two.
 * @param {Point[]} places
 */
function circleThrough([a, b, c]) {
  const [u, v] = [minus(a, b), minus(c, b)];
  const [uu, vv] = [u, v].map(([x, y]) => (x * x + y * y) / 2);
  const area = u[0] * v[1] - u[1] * v[0];
  const centre = [b[0] + (uu * v[1] - vv * u[1]) / area, b[1] + (vv * u[0] - uu * v[0]) / area];
  return { centre, turn: angleBetween(minus(a, centre), minus(b, centre)), travel: Math.sqrt(uu) };
}

/**
 * Lets the reader drag the driver. The player does not know the driver's pivot, so it finds it by
 * moving the input a little and watching how the grabbed curve moves.
 * @param {PanelView} view @param {Player} player
 * @returns {boolean} whether the scene has a driver
 */
export function makeDrivable(view, player) {
  const { element, panel, tape } = view;
  const curves = panel.items.filter((item) => item.kind === "Curve");
  const driver = curves.filter(({ role, fill, weight }) =>
    role === "driver" && (fill || weight === "link")
  );
  if (!driver.length) return false;

  /** @param {{ clientX: number, clientY: number }} pointer */
  function pixelOf({ clientX, clientY }) {
    const { left, top, width } = element.getBoundingClientRect();
    return [clientX - left, clientY - top].map((part) => (part * view.width) / width);
  }
  /** @param {Curve} curve */
  const pixels = (curve) => tape.points(curve.points).map(view.projection().project);
  /** @param {Point} at */
  const heldAt = (at) =>
    player.valid && !view.isSolid
      ? driver.filter((curve) => tape.holds(curve.when) && touches(at, pixels(curve), !!curve.fill))
      : [];

  const unit = player.isStroke ? player.angle?.step ?? 1 : 1;

  /**
   * Returns a function that converts a move of the pointer into a change of the input, or nothing
   * if this curve does not move.
   * @param {Curve} curve @returns {((from: Point, to: Point) => number) | undefined}
   */
  function inputChangeFor(curve) {
    const phi = player.values.phi - player.overshoot();
    // At a limit of its reach the input moves one way only.
    for (const step of [unit, -unit]) {
      const poses = [0, step, 2 * step].map((more) => {
        tape.run({ ...player.values, phi: phi + more });
        return pixels(curve);
      });
      tape.run(player.values);
      if (player.isStroke) {
        const [[x, y]] = poses[0].map((at, i) => minus(poses[1][i], at))
          .sort((a, b) => Math.hypot(...b) - Math.hypot(...a));
        if (Math.hypot(x, y) < 1e-3) continue;
        return (from, to) =>
          (step * (x * (to[0] - from[0]) + y * (to[1] - from[1]))) / (x * x + y * y);
      }
      const circles = poses[0].map((_, i) => circleThrough(poses.map((pose) => pose[i])));
      const [widest] = circles.filter(({ turn }) => Math.abs(turn) > 1e-3 && Math.abs(turn) < 0.2)
        .sort((a, b) => b.travel - a.travel);
      if (!widest) continue;
      const { centre, turn } = widest;
      return (from, to) => (step * angleBetween(minus(from, centre), minus(to, centre))) / turn;
    }
  }

  onDrag(element, (event) => {
    let at = pixelOf(event);
    const inputChange = heldAt(at).reverse().map(inputChangeFor).find(Boolean);
    if (!inputChange) return null;
    player.play(false);
    let phi = player.values.phi - player.overshoot();
    return (move) => {
      const next = pixelOf(move);
      phi += inputChange(at, next);
      at = next;
      player.turnTo(unit * Math.round(phi / unit));
      player.requestFrame();
    };
  });
  element.addEventListener("pointermove", (event) => {
    if (!event.buttons) element.style.cursor = heldAt(pixelOf(event)).length ? "grab" : "";
  });
  // A finger anywhere else scrolls the page.
  element.addEventListener("touchstart", (event) => {
    if (heldAt(pixelOf(event.touches[0])).length) event.preventDefault();
  }, { passive: false });
  return true;
}
