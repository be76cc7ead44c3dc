// All that the user has chosen lives in the address bar, so a link or the Back button restores it.

/** @typedef {Record<string, string | null>} Changes null removes a choice */

export const FILTERS = ['sender', 'method', 'area', 'from', 'to'];

/** @type {(() => void)[]} */
const listeners = [];
const announce = () => listeners.forEach((listener) => listener());
window.addEventListener('popstate', announce);

/** @param {string} name */
export const chosen = (name) => new URLSearchParams(location.search).get(name);

/**
 * Those of the choices that have been made, as a query string.
 * @param {string[]} names
 */
export const choices = (names) =>
  new URLSearchParams(
    [...new URLSearchParams(location.search)].filter(([name]) => names.includes(name)),
  );

/**
 * @param {Changes} changes
 * @param {{quietly?: boolean}} how quietly: with no new step in the history
 */
export function choose(changes, { quietly = false } = {}) {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) address.searchParams.delete(name);
    else address.searchParams.set(name, value);
  }
  history[quietly ? 'replaceState' : 'pushState'](null, '', address);
  announce();
}

/**
 * Calls the listener now, and whenever one of those choices changes.
 * @type {(names: string[], listener: () => void) => void}
 */
export function follow(names, listener) {
  let last = String(choices(names));
  listeners.push(() => {
    if (last === String(choices(names))) return;
    last = String(choices(names));
    listener();
  });
  listener();
}

export const currentView = () =>
  ['report', 'replay'].find((view) => view === chosen('view')) ?? 'map';
