// Links to a model with its sliders set: page.html?model=NAME&SLIDER=VALUE&…
// Further keys are camera=AZIMUTH,ELEVATION (one pair for each 3D picture), form=diagram,
// see_through=PART and alone=1.
// People keep these links, so this format is fixed. Values are in the units that the sliders show.

/** @import { Forms } from "./forms.js" */

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * The number in this text, or NaN. A decimal comma and a typographic minus are accepted.
 * @param {string} text
 */
export function parseDecimal(text) {
  const normal = text.trim().replace(",", ".").replace(/[−–]/g, "-");
  return DECIMAL.test(normal) ? Number(normal) : NaN;
}

/**
 * The address that opens this model with its present values, camera angles and form.
 * @param {string} name @param {Values} values @param {number[]} turns @param {Forms} forms
 */
export function linkTo(name, values, turns, { form, seeThrough }) {
  const address = new URL(location.href);
  const query = new URLSearchParams({ model: name });
  for (const [key, value] of Object.entries(values)) query.set(key, `${+value.toPrecision(15)}`);
  if (form !== "solid") query.set("form", form);
  if (seeThrough) query.set("see_through", seeThrough);
  const alone = linkedSetting(name, [])?.alone ? "&alone=1" : "";
  address.search = `${query}${turns.length ? `&camera=${turns}` : ""}${alone}`;
  address.hash = "";
  return address.href;
}

/**
 * The setting that this page's address gives for the model, or null if it names another model.
 * @param {string} name @param {Slider[]} sliders
 */
export function linkedSetting(name, sliders) {
  const query = new URLSearchParams(location.search);
  if (query.get("model") !== name) return null;
  const given = sliders.map((slider) => [slider.name, parseDecimal(query.get(slider.name) ?? "")]);
  return {
    values: /** @type {Values} */ (Object.fromEntries(given.filter(([, x]) => !Number.isNaN(x)))),
    turns: query.get("camera")?.split(",").map(parseDecimal),
    form: query.get("form"),
    seeThrough: query.get("see_through"),
    alone: query.get("alone") === "1",
  };
}
