// The report by sender. A call counts, with all its fixes, if the filter leaves one of them.
import sql, { empty, raw } from 'sql-template-tag';
import { areaLabels, partsOf, shareOfUnion } from './areas.js';
import { allOf, equalTo, filterOf, inPeriod } from './filter.js';
import { readNumber } from './parameters.js';

/**
 * @typedef {import('./filter.js').Request} Request
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {{sender: string?, calls: number, locations: number, rebids: number,
 *   calls_with_radius: number, median_radius_m: number?, usual_confidence: number?,
 *   good_at_once: number, good_later: number, good_untimed: number, median_wait_s: number?,
 *   calls_with_height: number, height_within_limit: number, routing_checked: number?,
 *   probable_misroutes: number?, locations_with_faults: number, refused: number?,
 *   faults: Record<string, number>}} Row
 */

/** @type {Row} */
const NO_CALLS = {
  sender: null,
  calls: 0,
  locations: 0,
  rebids: 0,
  calls_with_radius: 0,
  median_radius_m: null,
  usual_confidence: null,
  good_at_once: 0,
  good_later: 0,
  good_untimed: 0,
  median_wait_s: null,
  calls_with_height: 0,
  height_within_limit: 0,
  routing_checked: null,
  probable_misroutes: null,
  locations_with_faults: 0,
  refused: null,
  faults: {},
};

export const REPORT_COLUMNS = /** @type {(keyof Row)[]} */ (Object.keys(NO_CALLS));

// A table of the user's own may have spaces in its warnings.
const CODES = raw(`string_agg(array_to_string(nullif(warnings, '{}'), chr(31)), chr(31))`);

// A location with no call is a call of its own.
const CALL = raw(`coalesce('call ' || call, key::text) COLLATE "C"`);

/**
 * The fixes of the calls that count.
 * @type {(request: Request) => Promise<Sql>}
 */
async function fixesOfCalls(request) {
  const { rows, hasKey } = request.source.locations;
  const filter = await filterOf(request);
  const chosenCalls = sql`SELECT ${CALL} FROM ${rows} WHERE ${allOf(filter)}`;
  // In a table with no key, equal rows share one.
  const callKey = hasKey
    ? CALL
    : raw(`coalesce('call ' || call, (row_number() OVER ())::text) COLLATE "C"`);
  return sql`
    SELECT ${callKey} AS call_key, call, key, time, sender, routed_to, warnings, loc,
           pidflo_uncertainty(loc) AS radius, pidflo_vertical_uncertainty(loc) AS height
    FROM ${rows}
    ${filter.length ? sql`WHERE ${CALL} IN (${chosenCalls})` : empty}`;
}

/**
 * Adds `is_misrouted` to each row of `calls`: whether its best fix was more likely than not in
 * another area than the one that answered. It is NULL where that cannot be judged.
 * @type {(request: Request) => Sql | undefined}
 */
function judgedCalls({ source: { areas, dispatches, locations }, parameters }) {
  const answeredBy = parameters.get('answeredBy');
  if (!areas || !(dispatches || locations.hasRouting || answeredBy)) return undefined;
  const label = dispatches
    ? raw('dispatches.routed_to')
    : sql`coalesce(calls.routed_to, ${answeredBy})`;
  const best = raw('best');
  /** @type {(condition: Sql) => Sql} 1 if those areas have over half, -1 if under, else 0 */
  const againstHalf = (condition) => sql`
    CASE WHEN max(share) FILTER (WHERE ${condition}) > 0.5 THEN 1
         WHEN coalesce(sum(share) FILTER (WHERE ${condition}), 0) < 0.5 THEN -1
         ELSE sign(${shareOfUnion(areas, best, condition)} - 0.5) END`;
  return sql`
    SELECT calls.*, CASE WHEN area IS NOT NULL AND pidflo_kind(best) IS NOT NULL THEN (
               SELECT ${againstHalf(raw('name <> area'))} > 0 AND ${againstHalf(raw('name = area'))} < 0
               FROM ${partsOf(areas, best)}) END AS is_misrouted
    FROM calls ${dispatches ? sql`LEFT JOIN ${dispatches} USING (call)` : empty}
         LEFT JOIN ${areaLabels(areas)} ON label = ${label}
    OFFSET 0`;
}

/** @type {(request: Request) => Promise<Row[]>} */
async function readCalls(request) {
  const horizontal = readNumber(request.parameters, 'horizontal', 0, 1e7);
  const vertical = readNumber(request.parameters, 'vertical', 0, 1e7);
  const judged = judgedCalls(request);
  const rows = await request.query(sql`
    WITH fixes AS NOT MATERIALIZED (${await fixesOfCalls(request)}),
    calls AS (
        SELECT min(call) AS call, count(*) AS locations,
               (array_agg(sender ORDER BY sender IS NULL, time, key))[1] AS sender,
               (array_agg(routed_to ORDER BY routed_to IS NULL, time, key))[1] AS routed_to,
               (array_agg(loc ORDER BY radius, pidflo_kind(loc) IS NULL, time, key))[1] AS best,
               greatest(count(DISTINCT time) - 1, 0) AS rebids,
               min(radius) AS radius, min(height) AS height,
               CASE WHEN count(*) = 1 THEN 0 WHEN count(*) = count(time) THEN
                   date_part('epoch', min(time) FILTER (WHERE radius <= ${horizontal}))
                       - date_part('epoch', min(time)) END AS wait,
               count(*) FILTER (WHERE warnings <> '{}') AS with_faults,
               ${CODES} AS codes
        FROM fixes GROUP BY call_key)
    SELECT sender, string_agg(codes, chr(31)) AS codes, json_build_object(
        'calls', count(*), 'locations', sum(locations), 'rebids', sum(rebids),
        'calls_with_radius', count(radius),
        'median_radius_m', round(percentile_cont(0.5) WITHIN GROUP (ORDER BY radius)::numeric, 1),
        'usual_confidence', mode() WITHIN GROUP (ORDER BY pidflo_confidence(best))
                                FILTER (WHERE radius IS NOT NULL),
        'good_at_once', count(*) FILTER (WHERE radius <= ${horizontal} AND wait = 0),
        'good_later', count(*) FILTER (WHERE wait > 0),
        'good_untimed', count(*) FILTER (WHERE radius <= ${horizontal} AND wait IS NULL),
        'median_wait_s', round((percentile_cont(0.5) WITHIN GROUP (ORDER BY wait)
                                    FILTER (WHERE wait > 0))::numeric, 1),
        'calls_with_height', count(height),
        'height_within_limit', count(*) FILTER (WHERE height <= ${vertical}),
        ${
          judged
            ? raw(`'routing_checked', count(is_misrouted),
                        'probable_misroutes', count(*) FILTER (WHERE is_misrouted),`)
            : empty
        }
        'locations_with_faults', sum(with_faults)) AS figures
    FROM ${judged ? sql`(${judged}) AS judged` : raw('calls')} GROUP BY sender`);
  return rows.map(({ sender, codes, figures }) => ({
    ...NO_CALLS,
    sender,
    ...figures,
    faults: tally(codes),
  }));
}

/** @type {(codes: string?, counts?: Record<string, number>) => Record<string, number>} */
function tally(codes, counts = {}) {
  const sums = new Map(Object.entries(counts));
  for (const code of codes?.split('\x1f') ?? []) sums.set(code, (sums.get(code) ?? 0) + 1);
  return Object.fromEntries([...sums].sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0])));
}

/**
 * A refused document has no method and no place, so under such a filter none is counted.
 * @type {(request: Request, rows: Row[]) => Promise<Row[]>}
 */
async function withRefusals({ query, source, parameters }, rows) {
  const { rejects } = source.locations;
  if (!rejects || parameters.has('method') || parameters.has('area')) return rows;
  const refusals = await query(sql`
    SELECT sender, count(*)::float8 AS refused,
           ${CODES} AS codes
    FROM ${rejects} WHERE ${allOf([...equalTo(parameters, 'sender'), ...inPeriod(parameters)])}
    GROUP BY sender`);
  const bySender = new Map(rows.map((row) => [row.sender, { ...row, refused: 0 }]));
  for (const { sender, refused, codes } of refusals) {
    const row = bySender.get(sender) ?? { ...NO_CALLS, sender };
    bySender.set(sender, { ...row, refused, faults: tally(codes, row.faults) });
  }
  return [...bySender.values()];
}

/** @type {(request: Request) => Promise<Row[]>} */
export async function readReport(request) {
  const rows = await withRefusals(request, await readCalls(request));
  return rows.sort((a, b) => b.calls - a.calls || (a.sender ?? '').localeCompare(b.sender ?? ''));
}
