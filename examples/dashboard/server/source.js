// All the tables that the options name, checked once at the start.
import sql from 'sql-template-tag';
import { openAreas } from './areas.js';
import { openLocations } from './locations.js';
import { Problem } from './problem.js';
import { findColumn, LABEL_TYPES, requireRelation, textOf } from './relation.js';

/**
 * @typedef {import('./database.js').Query} Query
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {Awaited<ReturnType<typeof openSource>>} Source
 */

/** @param {Query} query */
async function checkExtension(query) {
  const [{ database, version }] = await query(sql`
    SELECT current_database() AS database,
           (SELECT extversion FROM pg_extension WHERE extname = 'pidflo') AS version`);
  if (!version) {
    throw new Problem(
      `The database "${database}" does not have pidflo.\n` +
        'Choose another with --dbname, or fill this one with `pidflo load`.',
    );
  }
  if (version === '1.0.0') {
    throw new Problem(
      `The database "${database}" has pidflo 1.0.0. Run: ALTER EXTENSION pidflo UPDATE`,
    );
  }
  const [{ protobuf }] = await query(sql`SELECT postgis_libprotobuf_version() AS protobuf`);
  if (!protobuf) {
    throw new Problem(
      'This PostGIS cannot make map tiles. Install one that is built with protobuf-c.',
    );
  }
}

/** @type {(query: Query, locations: import('./locations.js').Locations) => Promise<void>} */
async function checkNotEmpty(query, { name, rows, rejects }) {
  if ((await query(sql`SELECT FROM ${rows} LIMIT 1`)).length > 0) return;
  const refused = rejects ? await query(sql`SELECT error FROM ${rejects} LIMIT 1`) : [];
  throw new Problem(
    `${name} has no locations yet. Fill it with \`pidflo load\`, and start again.` +
      (refused.length
        ? `\nIts table of rejects says why some were refused: ${refused[0].error}`
        : ''),
  );
}

/**
 * The rows (call, routed_to). A call that was passed on has several, and is not judged.
 * @type {(query: Query, name: string) => Promise<Sql>}
 */
async function openDispatches(query, name) {
  const relation = await requireRelation(query, name);
  const call = findColumn(relation, ['call_id'], LABEL_TYPES);
  const routedTo = findColumn(relation, ['routed_to'], LABEL_TYPES);
  if (!call || !routedTo) {
    throw new Problem(
      `${relation.name} needs the columns call_id and routed_to, which is an area's name or id.`,
    );
  }
  return sql`(SELECT ${textOf(call)} AS call, min(${textOf(routedTo)}) AS routed_to
              FROM ${relation.table} GROUP BY 1
              HAVING min(${textOf(routedTo)}) = max(${textOf(routedTo)})) AS dispatches`;
}

/** @type {(query: Query, name: string) => Promise<Sql>} */
async function openScenery(query, name) {
  const { table } = await requireRelation(query, name);
  const rows = sql`(SELECT kind, name, geom FROM ${table}) AS scenery`;
  await query(sql`SELECT FROM ${rows} LIMIT 0`);
  return rows;
}

/**
 * @param {Query} query
 * @param {import('./options.js').Options} options
 */
export async function openSource(query, { table, column, areas, dispatches, units, scenery }) {
  await checkExtension(query);
  const locations = await openLocations(query, table, column);
  await checkNotEmpty(query, locations);
  return {
    locations,
    units: units ? await openLocations(query, units) : locations,
    areas: areas ? await openAreas(query, areas) : undefined,
    dispatches: dispatches ? await openDispatches(query, dispatches) : undefined,
    scenery: scenery ? await openScenery(query, scenery) : undefined,
  };
}
