// The user's choice of sender, method, area and period, as a condition on the rows of locations.js.
import sql, { join, raw } from 'sql-template-tag';
import { UNION } from './areas.js';
import { readTime } from './parameters.js';
import { Problem } from './problem.js';

/**
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {{query: import('./database.js').Query, source: import('./source.js').Source,
 *   parameters: URLSearchParams}} Request
 */

/** @type {(conditions: Sql[]) => Sql} */
export const allOf = (conditions) => (conditions.length ? join(conditions, ' AND ') : raw('true'));

/**
 * An empty value chooses the rows that state none.
 * @type {(parameters: URLSearchParams, column: 'sender' | 'method') => Sql[]}
 */
export function equalTo(parameters, column) {
  const value = parameters.get(column);
  if (value === null) return [];
  return [value === '' ? sql`${raw(column)} IS NULL` : sql`${raw(column)} = ${value}`];
}

/** @type {(parameters: URLSearchParams, time?: Sql) => Sql[]} */
export function inPeriod(parameters, time = raw('time')) {
  const from = parameters.get('from');
  const to = parameters.get('to');
  return [
    ...(from ? [sql`${time} >= ${readTime(from)}`] : []),
    ...(to ? [sql`${time} < ${readTime(to)}`] : []),
  ];
}

/**
 * A location is in the area that has its centre. As a constant, the area lets the index be used.
 * @type {(request: Request) => Promise<Sql[]>}
 */
async function inArea({ query, source: { areas }, parameters }) {
  const name = parameters.get('area');
  if (name === null) return [];
  if (!areas?.list.some((area) => area.name === name)) {
    throw new Problem(`There is no area "${name}". Clear the filters.`);
  }
  const [{ geom }] = await query(sql`
    SELECT ${UNION} AS geom FROM ${areas.rows} WHERE name = ${name}`);
  return [sql`loc && ${geom}::geometry AND ST_Intersects(${geom}::geometry, pidflo_point(loc))`];
}

/** @type {(request: Request) => Promise<Sql[]>} */
export const filterOf = async (request) => [
  ...equalTo(request.parameters, 'sender'),
  ...equalTo(request.parameters, 'method'),
  ...inPeriod(request.parameters),
  ...(await inArea(request)),
];
