// The count, the chart and the list of the latest locations, which all follow the filters.
import { choose, choices, chosen, FILTERS, follow } from './address.js';
import { barsFor, drawChart } from './chart.js';
import { button, byId, element } from './dom.js';
import { ask } from './requests.js';
import { counted, distance, moment, NOT_STATED, number, shapeName, timeOrNull } from './words.js';

/**
 * @typedef {import('../server/summary.js').Summary} Summary
 * @typedef {import('../server/overview.js').Overview} Overview
 */

/** @param {import('../server/summary.js').Listed} listed */
function listRow({ key, time, sender, method, address, kind, uncertainty }) {
  const size = uncertainty === null ? kind && shapeName(kind) : `Within ${distance(uncertainty)}`;
  const facts = [size ?? 'Not on the map', method, address].filter(Boolean).join(' · ');
  const cells = [sender ?? `Sender ${NOT_STATED}`, moment(time), facts];
  const open = () => choose({ location: key, call: null });
  return element('li', button(open, ...cells.map((text) => element('span', text))));
}

/** @param {Summary} summary */
function showCounts({ count, unplaced, untimed, latest }) {
  byId('count').textContent = counted(count, 'location');
  const missing = [
    count === 0 && 'Clear a filter to see more.',
    unplaced > 0 && `${number(unplaced)} with no coordinates to map.`,
    untimed > 0 && `${number(untimed)} with no time to chart.`,
  ];
  byId('uncharted').textContent = missing.filter(Boolean).join(' ');
  byId('latest').replaceChildren(...latest.map(listRow));
}

/**
 * The chosen period, as far as there are locations in it.
 * @type {(span: number[] | null) => import('./chart.js').Bars | undefined}
 */
function chartBars(span) {
  if (!span) return undefined;
  const first = Math.max(span[0], timeOrNull(chosen('from'))?.getTime() ?? -Infinity);
  const last = Math.min(span[1], (timeOrNull(chosen('to'))?.getTime() ?? Infinity) - 1);
  return barsFor(new Date(first), new Date(Math.max(first, last)));
}

/** @param {Overview} overview */
export function startSummary({ span, count }) {
  let redraw = () => {};
  let mayBeStale = true;

  async function update() {
    const bars = chartBars(span);
    const edges = new URLSearchParams(bars?.edges.map((edge) => ['edge', edge.toISOString()]));
    const busy = [byId('tally'), byId('chart'), byId('latest')];
    busy.forEach((part) => part.setAttribute('aria-busy', 'true'));
    /** @type {Summary | null | undefined} */
    const summary = await ask('summary', 'summary', choices(FILTERS), edges);
    if (!summary) return;
    busy.forEach((part) => part.removeAttribute('aria-busy'));
    showCounts(summary);
    byId('timeline').hidden = !bars;
    redraw = () => bars && drawChart(bars, summary.bars);
    redraw();

    // Rows that came after the server's overview may lie beyond the chart.
    if (mayBeStale && String(choices(FILTERS)) === '' && summary.count !== count) {
      mayBeStale = false;
      ({ span, count } = (await ask('overview', 'overview', { again: '' })) ?? { span, count });
      await update();
    }
  }

  follow(FILTERS, update);
  window.addEventListener('resize', () => redraw());
}
