// The report by sender.
import { choose, choices, chosen, currentView, FILTERS, follow } from './address.js';
import { byId, element, field } from './dom.js';
import { tieSelect } from './filters.js';
import { abandon, ask, queryString } from './requests.js';
import { counted, distance, duration, faultName, NOT_STATED, number } from './words.js';

/**
 * @typedef {import('../server/report.js').Row} Row
 * @typedef {import('./dom.js').Child} Child
 */

// Examples, which state no rule.
const DEFAULT_LIMITS = { horizontal: '50', vertical: '3' };
const FAULTS_SHOWN = 3;
const NONE = '–';

const limits = () =>
  Object.fromEntries(
    Object.entries(DEFAULT_LIMITS).map(([name, value]) => [name, chosen(name) ?? value]),
  );

/** @type {(part: number?, whole: number?) => Child[]} */
const partOf = (part, whole) =>
  part === null || !whole
    ? [NONE]
    : [number(part), element('small', `${number((100 * part) / whole, 1)}% of ${number(whole)}`)];

/** @type {(value: number?, words: (value: number) => string) => Child[]} */
const orNone = (value, words) => [value === null ? NONE : words(value)];

/** @type {(faults: Record<string, number>) => Child[]} */
function faultList(faults) {
  const lines = Object.entries(faults).map(([code, count]) =>
    element('small', `${faultName(code)}: ${number(count)}`),
  );
  const rest = lines.splice(FAULTS_SHOWN);
  const more = element('details', element('summary', `${rest.length} more`), ...rest);
  return [...lines, rest.length > 0 && more];
}

/** @typedef {[string, (row: Row) => Child[]]} Column */

/** @type {(horizontal: string) => Column} */
const untimedColumn = (horizontal) => [
  `Within ${horizontal} m, not known when`,
  (row) => partOf(row.good_untimed, row.calls_with_radius),
];

/** @type {(limits: Record<string, string>, rows: Row[]) => Column[]} */
const columnsFor = ({ horizontal, vertical }, rows) => [
  ['Calls', (row) => [number(row.calls)]],
  ['Rebids', (row) => [number(row.rebids)]],
  ['Median radius', (row) => orNone(row.median_radius_m, distance)],
  ['Usual confidence', (row) => orNone(row.usual_confidence, (it) => `${number(it, 1)}%`)],
  [`Within ${horizontal} m at once`, (row) => partOf(row.good_at_once, row.calls_with_radius)],
  [`Within ${horizontal} m later`, (row) => partOf(row.good_later, row.calls_with_radius)],
  ['Median wait for that', (row) => orNone(row.median_wait_s, duration)],
  ...(rows.some((row) => row.good_untimed > 0) ? [untimedColumn(horizontal)] : []),
  [`Height within ${vertical} m`, (row) => partOf(row.height_within_limit, row.calls_with_height)],
  ['Probable misroutes', (row) => partOf(row.probable_misroutes, row.routing_checked)],
  ['Read with faults', (row) => partOf(row.locations_with_faults, row.locations)],
  ['Refused', (row) => orNone(row.refused, number)],
  ['Kinds of fault', ({ faults }) => faultList(faults)],
];

/** @type {(scope: string, text: string) => HTMLElement} */
function heading(scope, text) {
  const cell = element('th', text);
  cell.setAttribute('scope', scope);
  return cell;
}

/** @param {Row[]} rows */
function showTable(rows) {
  const columns = columnsFor(limits(), rows);
  const titles = ['Sender', ...columns.map(([title]) => title)];
  byId('report-head').replaceChildren(
    element('tr', ...titles.map((title) => heading('col', title))),
  );
  byId('report-body').replaceChildren(
    ...rows.map((row) => {
      const cells = columns.map(([, content]) => element('td', ...content(row)));
      return element('tr', heading('row', row.sender ?? NOT_STATED), ...cells);
    }),
  );
}

async function update() {
  abandon('report');
  if (currentView() !== 'report') return;
  const parameters = [choices([...FILTERS, 'answeredBy']), limits()];
  Object.entries(limits()).forEach(([name, value]) => (field(name).value = value));
  byId('download').setAttribute('href', `/report.csv?${queryString(...parameters)}`);
  byId('report-body').replaceChildren();
  byId('report-status').textContent = 'Counting every call. A shorter period is quicker.';
  /** @type {Row[] | null | undefined} */
  const rows = await ask('report', 'report', ...parameters);
  if (rows === undefined) return;
  const calls = rows?.reduce((sum, row) => sum + row.calls, 0) ?? 0;
  byId('report-status').textContent =
    rows && `${counted(calls, 'call')} from ${counted(rows.length, 'sender')}.`;
  if (rows) showTable(rows);
}

/** @param {import('../server/overview.js').Overview} overview */
export function startReport({ areas, hasRouting }) {
  tieSelect(
    'answeredBy',
    'Not known',
    areas.map(({ name }) => name),
  );
  byId('answered-label').hidden = hasRouting || areas.length === 0;
  for (const name of Object.keys(DEFAULT_LIMITS)) {
    const input = field(name);
    input.addEventListener(
      'change',
      () => input.reportValidity() && choose({ [name]: input.value }),
    );
  }
  byId('limits').addEventListener('submit', (event) => event.preventDefault());
  follow([...FILTERS, ...Object.keys(DEFAULT_LIMITS), 'answeredBy', 'view'], update);
}
