// Numbers and times from an address's query string.
import { Problem } from './problem.js';

/** @type {(parameters: URLSearchParams, name: string, least: number, most: number) => number} */
export function readNumber(parameters, name, least, most) {
  const number = Number(parameters.get(name) || NaN);
  if (number >= least && number <= most) return number;
  throw new Problem(`"${name}" must be a number from ${least} to ${most}.`);
}

/** @type {typeof readNumber} */
export const readInteger = (...what) => Math.floor(readNumber(...what));

/** @type {(text: string) => Date} */
export function readTime(text) {
  const time = new Date(text);
  if (Number.isNaN(time.getTime())) throw new Problem(`"${text}" is not a time.`);
  return time;
}
