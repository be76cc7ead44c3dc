// How many locations the filter leaves, when they came, and the latest of them.
import sql from 'sql-template-tag';
import { allOf, filterOf } from './filter.js';
import { readTime } from './parameters.js';

/**
 * @typedef {import('./filter.js').Request} Request
 * @typedef {{key: string, time: string?, sender: string?, method: string?, address: string?,
 *   kind: string?, uncertainty: number?}} Listed
 * @typedef {Awaited<ReturnType<typeof readSummary>>} Summary
 */

const LISTED = 25;

/**
 * The start of the last bars that hold enough rows for the list. Without such a bound, a table
 * that is stored in time order is the worst case for a sort with a limit.
 * @type {(edges: Date[], bars: number[]) => Date | undefined}
 */
function earliestListed(edges, bars) {
  let rows = 0;
  for (let bar = bars.length - 1; bar >= 0; bar--) {
    rows += bars[bar];
    if (rows >= LISTED) return edges[bar];
  }
  return undefined;
}

/**
 * The page gives the edges of the chart's bars, as only it knows where the user's days begin.
 * @param {Request} request
 */
export async function readSummary(request) {
  const { query, source, parameters } = request;
  const { rows } = source.locations;
  const filter = await filterOf(request);
  const edges = parameters.getAll('edge').map(readTime);
  const groups = await query(sql`
    SELECT width_bucket(time, ${edges}::timestamptz[]) AS bucket, count(*)::float8 AS count,
           count(pidflo_kind(loc))::float8 AS positioned
    FROM ${rows} WHERE ${allOf(filter)} GROUP BY 1`);

  /** @type {(bucket: number?) => number} */
  const countIn = (bucket) => groups.find((group) => group.bucket === bucket)?.count ?? 0;
  /** @type {(column: string) => number} */
  const total = (column) => groups.reduce((sum, group) => sum + group[column], 0);
  const bars = edges.slice(1).map((_, bar) => countIn(bar + 1));
  const earliest = earliestListed(edges, bars);

  /** @type {Listed[]} */
  const latest = await query(sql`
    SELECT key::text, time, sender, method, pidflo_address(loc) AS address,
           pidflo_kind(loc) AS kind, pidflo_uncertainty(loc) AS uncertainty
    FROM (SELECT key, time, sender, method, loc FROM ${rows}
          WHERE ${allOf(earliest ? [...filter, sql`time >= ${earliest}`] : filter)}
          ORDER BY time DESC NULLS LAST, key DESC LIMIT ${LISTED}) AS latest`);
  return {
    count: total('count'),
    unplaced: total('count') - total('positioned'),
    untimed: countIn(null),
    bars,
    latest,
  };
}
