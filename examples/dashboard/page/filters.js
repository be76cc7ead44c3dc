// The row of filters.
import { choose, choices, chosen, FILTERS, follow } from './address.js';
import { byId, field } from './dom.js';
import { localTime, methodName, NOT_STATED, timeOrNull } from './words.js';

/**
 * Ties a select to the choice of the same name. Its first option makes none.
 * @type {(name: string, none: string, values: string[], label?: (value: string) => string) => void}
 */
export function tieSelect(name, none, values, label = String) {
  const select = /** @type {HTMLSelectElement} */ (byId(name));
  const offered = [null, ...values];
  select.addEventListener('change', () => choose({ [name]: offered[select.selectedIndex] }));
  follow([name], () => {
    if (!offered.includes(chosen(name))) offered.push(chosen(name));
    if (select.length !== offered.length) {
      const labels = offered.map((value) => (value === null ? none : label(value) || NOT_STATED));
      select.replaceChildren(...labels.map((text) => new Option(text)));
    }
    select.selectedIndex = offered.indexOf(chosen(name));
  });
}

/** @param {string} name */
export function tieTime(name) {
  const input = field(name);
  input.addEventListener('change', () => {
    const time = timeOrNull(input.value);
    // A year that is still being typed is a valid one.
    if (time && time.getFullYear() < 1000) return;
    choose({ [name]: time?.toISOString() ?? null }, { quietly: true });
  });
  follow([name], () => {
    const time = timeOrNull(chosen(name));
    if (time?.getTime() !== timeOrNull(input.value)?.getTime()) input.value = localTime(time);
  });
}

/** @param {import('../server/overview.js').Overview} overview */
export function startFilters({ senders, methods, areas }) {
  tieSelect('sender', 'All', senders);
  tieSelect('method', 'Any method', methods, methodName);
  tieSelect(
    'area',
    'Any area',
    areas.map(({ name }) => name),
  );
  byId('area-label').hidden = areas.length === 0;
  tieTime('from');
  tieTime('to');
  byId('filters').addEventListener('submit', (event) => event.preventDefault());
  byId('clear').addEventListener('click', () =>
    choose(Object.fromEntries(FILTERS.map((name) => [name, null]))),
  );
  follow(FILTERS, () => (field('clear').disabled = String(choices(FILTERS)) === ''));
}
