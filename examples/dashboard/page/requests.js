// Asks the server. Each part of the page has one request at a time: a new one aborts the last, and
// the server then cancels its query.
import { byId } from './dom.js';

/** @type {Map<string, AbortController>} */
const pending = new Map();
/** @type {Map<string, string>} */
const problems = new Map();

/** @type {(part: string, message: string | null) => void} */
export function setProblem(part, message) {
  if (message === null) problems.delete(part);
  else problems.set(part, message);
  byId('problem').textContent = [...new Set(problems.values())].join(' ');
  byId('problem').hidden = problems.size === 0;
}

/** @param {string} part */
export function abandon(part) {
  pending.get(part)?.abort();
  setProblem(part, null);
}

/**
 * Gives undefined if the request was abandoned, and null if it failed, which the page then says.
 * @param {string} part
 * @param {string} name of the data
 * @param {(URLSearchParams | Record<string, string | number>)[]} parameters
 * @returns {Promise<any>}
 */
export async function ask(part, name, ...parameters) {
  abandon(part);
  const controller = new AbortController();
  pending.set(part, controller);
  try {
    const response = await fetch(`/data/${name}?${queryString(...parameters)}`, controller);
    if (response.ok) return await response.json();
    setProblem(part, await response.text());
  } catch {
    if (controller.signal.aborted) return undefined;
    setProblem(part, 'The dashboard’s server does not answer. Start it again, and reload.');
  }
  return null;
}

/** @type {(...parameters: (URLSearchParams | Record<string, string | number>)[]) => string} */
export const queryString = (...parameters) =>
  parameters
    .map((set) => String(new URLSearchParams(/** @type {Record<string, string>} */ (set))))
    .filter(Boolean)
    .join('&');
