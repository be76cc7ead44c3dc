// Locations over time. Dragging across the chart chooses a period, which it then shows in detail.
/* global d3 */
import { choose } from './address.js';
import { byId } from './dom.js';
import { counted, moment, number } from './words.js';

/** @typedef {{edges: Date[], step: string}} Bars */

const HEIGHT = 76;
const MARGIN = { top: 6, bottom: 18, left: 44, right: 16 };
const MOST_BARS = 110;

/** @type {[d3.CountableTimeInterval, string, number, number[]][]} with seconds, and multiples */
const UNITS = [
  [d3.timeSecond, 'second', 1, [1, 5, 15]],
  [d3.timeMinute, 'minute', 60, [1, 2, 5, 15, 30]],
  [d3.timeHour, 'hour', 3600, [1, 3, 6, 12]],
  [d3.timeDay, 'day', 86400, [1]],
  [d3.timeMonday, 'week', 604800, [1]],
  [d3.timeMonth, 'month', 2630000, [1, 3]],
  [d3.timeYear, 'year', 31560000, [1, 10, 100, 10000]],
];

/**
 * Bars that begin at round times of the user's own calendar.
 * @type {(first: Date, last: Date) => Bars}
 */
export function barsFor(first, last) {
  const steps = UNITS.flatMap(([unit, noun, seconds, multiples]) =>
    multiples.map((multiple) => ({ unit, noun, multiple, seconds: seconds * multiple })),
  );
  const { unit, noun, multiple } =
    steps.find(({ seconds }) => (+last - +first) / 1000 / seconds <= MOST_BARS) ?? steps[0];
  const interval = /** @type {d3.TimeInterval} */ (multiple === 1 ? unit : unit.every(multiple));
  const end = interval.offset(interval.floor(last));
  return {
    edges: [...interval.range(interval.floor(first), end), end],
    step: multiple === 1 ? noun : counted(multiple, noun),
  };
}

/** @type {(edges: Date[], x: d3.ScaleTime<number, number>) => d3.BrushBehavior<unknown>} */
const periodBrush = (edges, x) =>
  d3
    .brushX()
    .extent([
      [MARGIN.left, 0],
      [x.range()[1], HEIGHT - MARGIN.bottom],
    ])
    .on('end', ({ selection, sourceEvent }) => {
      if (!sourceEvent) return;
      // A click chooses the bar under it.
      const pixels = selection ?? [
        d3.pointer(sourceEvent.changedTouches?.[0] ?? sourceEvent, byId('chart'))[0],
      ];
      const bars = pixels.map((/** @type {number} */ pixel) =>
        d3.bisectRight(edges, x.invert(pixel), 1, edges.length - 1),
      );
      choose({ from: edges[bars[0] - 1].toISOString(), to: edges[bars.at(-1)].toISOString() });
    });

/** @type {(bars: Bars, counts: number[]) => void} */
export function drawChart({ edges, step }, counts) {
  const chart = d3.select(byId('chart'));
  const width = byId('chart').clientWidth;
  const base = HEIGHT - MARGIN.bottom;
  const most = Math.max(1, ...counts);
  const x = d3.scaleTime([edges[0], edges[edges.length - 1]], [MARGIN.left, width - MARGIN.right]);
  const y = d3.scaleLinear([0, most], [base, MARGIN.top]);
  /** @type {(count: number) => number} a lone call stays visible beside thousands */
  const barHeight = (count) => (count ? Math.max(base - y(count), 1.5) : 0);

  chart.selectChildren().remove();
  chart
    .append('g')
    .attr('class', 'bars')
    .selectAll('rect')
    .data(counts)
    .join('rect')
    .attr('x', (_, bar) => x(edges[bar]))
    .attr('width', (_, bar) => 0.88 * (x(edges[bar + 1]) - x(edges[bar])))
    .attr('y', (count) => base - barHeight(count))
    .attr('height', barHeight);
  chart
    .append('g')
    .attr('transform', `translate(0, ${base})`)
    .call(
      d3
        .axisBottom(x)
        .ticks(width / 110)
        .tickSize(3),
    );
  chart
    .append('g')
    .attr('transform', `translate(${MARGIN.left}, 0)`)
    .call(
      d3
        .axisLeft(y)
        .tickValues([0, most])
        .tickSize(0)
        .tickFormat((it) => number(+it)),
    );
  chart.append('g').call(periodBrush(edges, x));

  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  byId('chart-caption').textContent =
    `Locations every ${step} from ${moment(edges[0].toISOString())}, ${zone} time. ` +
    'Drag across the chart to choose a period.';
}
