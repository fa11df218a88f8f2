// Sizes a model's panels so that they fit the window with the sliders, or fill the whole screen.

/** @import { PanelView } from "./panel.js" */

// In pixels: the height of the page's header, and the smallest sizes of a picture and of a panel.
const HEADER = 80, LEAST_ROOM = 280, LEAST_PANEL = [200, 112];
// On a phone the first panel stays in sight, so it may take only this fraction of the window.
const PHONE_SHARE = 0.5;
// A large model's lettering grows once its picture is larger than this.
const UNZOOMED = [800, 520];

/**
 * @param {PanelView[][]} columns @param {HTMLElement} stage
 * @param {number} slidersHeight
 */
export function fit(columns, stage, slidersHeight) {
  const onPhone = getComputedStyle(stage).display === "contents";
  const large = !onPhone && stage.closest(".large");
  // Unlike innerHeight, this stays as a phone's address bar comes and goes.
  const windowHeight = Math.min(document.documentElement.clientHeight, innerHeight);
  const zoom = large
    ? Math.max(1, Math.min(stage.clientWidth / UNZOOMED[0], stage.clientHeight / UNZOOMED[1]))
    : 1;
  for (const views of onPhone ? columns.flat().map((view) => [view]) : columns) {
    const shownWidth = views[0].element.getBoundingClientRect().width / zoom;
    if (!shownWidth) continue;
    const width = Math.max(shownWidth, LEAST_PANEL[0]);
    const heights = views.map((view) => view.naturalHeight(width));
    let room = Math.max(windowHeight - HEADER - slidersHeight, LEAST_ROOM);
    if (onPhone) room = views[0] === columns[0][0] ? PHONE_SHARE * windowHeight : Infinity;
    if (large) room = stage.clientHeight / zoom;
    const scale = (room * width) / shownWidth / heights.reduce((a, b) => a + b);
    views.forEach((view, i) => {
      const height = heights[i] * (large ? scale : Math.min(scale, 1));
      view.zoom = zoom;
      view.wantedSize = [width, Math.max(height, Math.min(heights[i], LEAST_PANEL[1]))];
    });
  }
}
