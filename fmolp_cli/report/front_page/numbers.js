// Numbers as a reader sees them, and as a command line needs them.

const formats = new Map();

/** Write a number with so many significant digits, but with every digit before the point. */
function written(value, digits = 6) {
  const whole = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  const shown = Math.min(Math.max(digits, whole), 21);
  if (!formats.has(shown)) formats.set(shown, new Intl.NumberFormat("en-US", { maximumSignificantDigits: shown }));
  return formats.get(shown).format(value + 0);
}

/** Return after - before, or 0 where they agree to rounding error. */
function change(after, before) {
  return Math.abs(after - before) <= 1e-11 * Math.abs(before) + 1e-9 ? 0 : after - before;
}

function signed(value) {
  return (value > 0 ? "+" : "") + written(value);
}

/** Return the significant digits that tell these values apart, such as millions with cents. */
function digitsFor(values) {
  const sorted = Float64Array.from(values).sort();
  const largest = Math.max(-sorted[0], sorted.at(-1));
  const gap = sorted.reduce((least, value, at) => Math.min(least, (at && change(value, sorted[at - 1])) || least), largest);
  return gap ? Math.min(Math.max(6, Math.ceil(Math.log10(largest / gap)) + 2), 13) : 6;
}

/** Return a short number that a point with this value still meets. `sign` is 1 if more is better. */
function loosened(value, sign) {
  const near = Number(value.toPrecision(13));
  if (sign * (near - value) <= 1e-15 * Math.abs(value)) return near;
  return Number((near - sign * 10 ** (Math.floor(Math.log10(Math.abs(value))) - 12)).toPrecision(13));
}

/** Return round values between the ends, at most about `most` of them. */
function ticks(low, high, most) {
  const rough = (high - low) / most;
  const step = [1, 2, 5, 10].map(factor => factor * 10 ** Math.floor(Math.log10(rough))).find(size => size >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

/** Quote a word for a shell. Double quotes work on Windows too. */
function quoted(word) {
  if (/^[\w@+=:./-]+$/.test(word)) return word;
  return /["$`!]|\\(\\|$)/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
