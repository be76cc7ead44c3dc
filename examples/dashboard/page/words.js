// Figures and terms as a reader who knows no RFC would say them. Times are the browser's.

export const NOT_STATED = '(not stated)';

/** @type {Record<string, string>} */
const SHAPES = {
  point: 'A point, with no stated margin',
  circle: 'A circle',
  ellipse: 'An ellipse',
  arcband: 'A sector, as around a mast',
  polygon: 'An outline',
  sphere: 'A circle, with a height',
  ellipsoid: 'An ellipse, with a height',
  prism: 'An outline, with a height',
};

/** @type {Record<string, string>} */
const METHODS = {
  gps: 'satellites',
  'a-gps': 'satellites, with the network’s help',
  gnss: 'satellites',
  cell: 'the mast in use',
  otdoa: 'timing of several masts',
  802.11: 'Wi-Fi',
  wiremap: 'where the line ends',
  dhcp: 'the local network',
  manual: 'typed in',
  derived: 'worked out from another location',
};

const FAULT_WORDS = new Map([
  ['a6', 'an outdated field'],
  ['crs', 'coordinate system'],
  ['element', 'XML element'],
  ['entity', 'caller’s address'],
  ['flag', 'privacy flag'],
  ['form', 'in an odd form'],
  ['namespace', 'wrong XML namespace'],
  ['presence', 'outer XML element'],
  ['ring', 'outline'],
  ['unit', 'unit of measure'],
]);

const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'medium',
});
const WITH_ZONE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'long' });

/** @type {(value: number, digits?: number) => string} */
export const number = (value, digits = 0) =>
  value.toLocaleString(undefined, { maximumFractionDigits: digits });

/** @type {(count: number, noun: string, plural?: string) => string} */
export const counted = (count, noun, plural = `${noun}s`) =>
  `${number(count)} ${count === 1 ? noun : plural}`;

/** @param {number} metres */
export const distance = (metres) =>
  metres >= 10000 ? `${number(metres / 1000)} km` : `${number(metres, metres < 100 ? 1 : 0)} m`;

/** @param {number} seconds */
export const duration = (seconds) =>
  seconds < 120 ? `${number(seconds, 1)} s` : `${number(seconds / 60, 1)} min`;

/** @param {number} metresASecond */
export const speed = (metresASecond) => `${number(metresASecond * 3.6)} km/h`;

/**
 * Rounding never makes a likely thing certain, or an unlikely one impossible.
 * @param {number} share from 0 to 1
 */
export function chance(share) {
  if (share >= 0.995) return 'over 99%';
  return share < 0.005 ? 'under 1%' : `${Math.round(100 * share)}%`;
}

/**
 * In the hour that clocks repeat it names the zone, or a rebid could seem to come first.
 * @param {string | null} text
 */
export function moment(text) {
  const time = timeOrNull(text);
  if (!time) return 'No time';
  const shown = DATE_AND_TIME.format(time);
  const isRepeated = [-3600_000, 3600_000].some(
    (step) => DATE_AND_TIME.format(+time + step) === shown,
  );
  return isRepeated ? WITH_ZONE.format(time) : shown;
}

/** @param {string} kind */
export const shapeName = (kind) => SHAPES[kind];

/** @param {string} method */
export const methodName = (method) =>
  Object.hasOwn(METHODS, method.toLowerCase())
    ? `${method} (${METHODS[method.toLowerCase()]})`
    : method;

/** @param {string} code */
export const faultName = (code) =>
  code
    .split('_')
    .map((word) => FAULT_WORDS.get(word) ?? word)
    .join(' ');

/**
 * For an input of type datetime-local.
 * @param {Date | null} time
 */
export const localTime = (time) =>
  time ? new Date(+time - time.getTimezoneOffset() * 60000).toISOString().slice(0, 19) : '';

/** @param {string | null} text */
export const timeOrNull = (text) =>
  text && !Number.isNaN(Date.parse(text)) ? new Date(text) : null;
