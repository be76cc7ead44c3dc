// What the page needs before it can ask for anything else: where and when the locations are, and
// what there is to filter by. It takes a pass over the table, so it is kept.
import sql from 'sql-template-tag';
import { boundsOf } from './bounds.js';
import { andSampled, sampleWithin } from './sample.js';

/**
 * @typedef {import('./database.js').Query} Query
 * @typedef {import('./source.js').Source} Source
 * @typedef {Awaited<ReturnType<typeof readOverview>>} Overview
 */

const MOST_CHOICES = 500;
const POINTS_FOR_BOUNDS = 4000;

/**
 * The commonest values, in alphabetical order. The empty one stands for none.
 * @type {(groups: any[], column: string) => string[]}
 */
function choicesOf(groups, column) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const group of groups) {
    const value = group[column] ?? '';
    counts.set(value, (counts.get(value) ?? 0) + group.count);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_CHOICES);
  return commonest.map(([value]) => value).sort((a, b) => a.localeCompare(b));
}

/** @type {(points: {longitude: number, latitude: number}[], source: Source) => string[]} */
function noticesFor(points, { areas }) {
  if (points.length === 0) {
    return [
      'No location has coordinates, so the map is empty. The manual shows how to geocode addresses.',
    ];
  }
  const isNearAnArea = areas?.list.some(({ bounds: [west, south, east, north] }) =>
    points.some(
      ({ longitude: x, latitude: y }) => x >= west && x <= east && y >= south && y <= north,
    ),
  );
  return isNearAnArea === false
    ? [
        'No area is near these locations. Are their longitude and latitude swapped, or their SRID false?',
      ]
    : [];
}

/**
 * @param {Query} query
 * @param {Source} source
 */
export async function readOverview(query, source) {
  const { locations, areas } = source;
  const groups = await query(sql`
    SELECT sender, method, count(*)::float8 AS count,
           min(time) FILTER (WHERE isfinite(time)) AS first,
           max(time) FILTER (WHERE isfinite(time)) AS last
    FROM ${locations.rows} GROUP BY sender, method`);
  const count = groups.reduce((sum, group) => sum + group.count, 0);
  const times = groups.flatMap(({ first, last }) => (first ? [+first, +last] : []));
  times.sort((a, b) => a - b);

  const { points } = await sampleWithin(count, POINTS_FOR_BOUNDS, async (oneIn) => {
    const points = await query(sql`
      SELECT pidflo_longitude(loc) AS longitude, pidflo_latitude(loc) AS latitude
      FROM ${locations.rows} WHERE pidflo_kind(loc) IS NOT NULL ${andSampled(oneIn)}`);
    return { rows: points.length, points };
  });
  return {
    table: locations.name,
    count,
    span: times.length ? [times[0], times[times.length - 1]] : null,
    bounds: points.length ? boundsOf(points) : null,
    senders: choicesOf(groups, 'sender'),
    methods: choicesOf(groups, 'method'),
    areas: areas?.list ?? [],
    hasRouting: Boolean(source.dispatches) || locations.hasRouting,
    hasScenery: Boolean(source.scenery),
    notices: [...locations.notices, ...noticesFor(points, source)],
  };
}
