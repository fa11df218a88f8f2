// Links to a model with its sliders set: page.html?model=NAME&SLIDER=VALUE&…
// People keep these links, so this form stays. Values are in the units that the sliders show.

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * NaN unless the whole text is a number; a decimal comma and a typographic minus will do.
 * @param {string} text
 */
export function parseDecimal(text) {
  const normal = text.trim().replace(",", ".").replace(/[−–]/g, "-");
  return DECIMAL.test(normal) ? Number(normal) : NaN;
}

/** @param {string} name @param {Values} values */
export function linkTo(name, values) {
  const address = new URL(location.href);
  const rounded = Object.entries(values).map((
    [key, value],
  ) => [key, String(+value.toPrecision(15))]);
  address.search = new URLSearchParams([["model", name], ...rounded]).toString();
  address.hash = "";
  return address.href;
}

/**
 * The values that this page's address gives for the model; null if it names another.
 * @param {string} name @param {Slider[]} sliders @returns {Values | null}
 */
export function linkedValues(name, sliders) {
  const query = new URLSearchParams(location.search);
  if (query.get("model") !== name) return null;
  const given = sliders.map((slider) => [slider.name, parseDecimal(query.get(slider.name) ?? "")]);
  return Object.fromEntries(given.filter(([, value]) => !Number.isNaN(value)));
}
