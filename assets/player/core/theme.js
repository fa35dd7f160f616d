/** Films are written in the light colours. The dark theme swaps each for its twin. */

const COLOUR_FIELD = /color$|^(fill|background|border|ink|muted|paper)$/;

/**
 * A deep copy of `value`, with `swaps` applied to its colour fields.
 * @template T
 * @param {T} value
 * @param {Record<string, string>} swaps
 * @returns {T}
 */
export function recoloured(value, swaps) {
  return JSON.parse(JSON.stringify(value), (field, found) =>
    typeof found === "string" && COLOUR_FIELD.test(field) ? (swaps[found] ?? found) : found,
  );
}

/**
 * Tell whether the text around `host` is light, and so the page is dark.
 * @param {Element} host
 */
export function isDark(host) {
  const [red = 0, green = 0, blue = 0] = (getComputedStyle(host).color.match(/[\d.]+/g) ?? []).map(
    Number,
  );
  return red + green + blue > 384;
}

/**
 * How much larger than usual the type is around `host`, as in presenter mode.
 * @param {Element} host
 */
export function typeScale(host) {
  return Number(getComputedStyle(host).getPropertyValue("--type")) || 1;
}
