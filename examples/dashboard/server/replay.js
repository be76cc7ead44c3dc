// Moving units: when there are any, and the region that holds each at one moment.
import sql, { empty, raw } from 'sql-template-tag';
import { allOf, inPeriod } from './filter.js';
import { readNumber, readTime } from './parameters.js';

/**
 * @typedef {import('./filter.js').Request} Request
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {{name: string, longitude: number, latitude: number, radius: number?, speed: number?,
 *   heading: number?, confidence: number?, statesNoUncertainty: boolean,
 *   region: GeoJSON.Geometry}} Unit
 */

const MOST_UNITS = 500;
const IS_FIX = raw('pidflo_time(loc) IS NOT NULL AND pidflo_kind(loc) IS NOT NULL');

// Some senders give all their callers one name or one device. Fixes of two callers must never be
// joined into a journey, so a unit is all that is known of it together, and its call too.
const NAME = raw(`
  coalesce(pidflo_device_id(loc),
           CASE WHEN pidflo_entity(loc) !~* 'anonymous|unknown' THEN pidflo_entity(loc) END,
           call, key::text)`);

/**
 * The rest of a query whose groups are units. Without a column that names them, a unit is what
 * states a speed, or reports more than once outside any call.
 * @param {import('./locations.js').Locations} units
 * @param {Sql[]} conditions
 * @param {Sql} [isAround] a longer period, in which to seek the second report
 * @returns {Sql}
 */
function fromUnits({ rows, hasUnit }, conditions, isAround) {
  const isFix = allOf([...conditions, IS_FIX]);
  if (hasUnit) {
    return sql`
      FROM (SELECT loc, unit AS name FROM ${rows} WHERE ${isFix} AND unit IS NOT NULL) AS fixes
      GROUP BY name`;
  }
  const orSeldom = isAround
    ? sql`OR ARRAY[name, entity] IN (
              SELECT ARRAY[${NAME}, pidflo_entity(loc)] FROM ${rows}
              WHERE ${isAround} AND ${IS_FIX} AND call IS NULL GROUP BY 1 HAVING count(*) > 1)`
    : empty;
  return sql`
    FROM (SELECT loc, ${NAME} AS name, pidflo_entity(loc) AS entity, call FROM ${rows}
          WHERE ${isFix} AND (call IS NULL OR pidflo_speed(loc) IS NOT NULL)) AS fixes
    GROUP BY name, entity, call HAVING count(pidflo_speed(loc)) > 0 OR count(*) > 1 ${orSeldom}`;
}

/** @type {(request: Request) => Promise<{first: string?, last: string?}>} */
export async function readReplaySpan({ query, source, parameters }) {
  const [span] = await query(sql`
    SELECT min(first) AS first, max(last) AS last
    FROM (SELECT min(pidflo_time(loc)) AS first, max(pidflo_time(loc)) AS last
          ${fromUnits(source.units, inPeriod(parameters, raw('pidflo_time(loc)')))}) AS units`);
  return span;
}

/** @type {(request: Request) => Promise<{units: Unit[], isCut: boolean}>} */
export async function readUnits({ query, source, parameters }) {
  const time = sql`${readTime(parameters.get('at') ?? '')}::timestamptz`;
  const silence = sql`make_interval(secs => ${readNumber(parameters, 'silence', 1, 86400)})`;
  const mover = parameters.get('mover') ?? 'road';
  /** @type {(span: Sql) => Sql} */
  const within = (span) => sql`loc <@ tstzrange(${time} - ${span}, ${time} + ${span}, '[]')`;
  const isAround = within(sql`(${silence} + interval '1 hour')`);
  const units = await query(sql`
    SELECT name, pidflo_longitude(loc) AS longitude, pidflo_latitude(loc) AS latitude,
           pidflo_uncertainty(loc) AS radius, pidflo_confidence(loc) AS confidence,
           pidflo_speed(loc) AS speed, pidflo_heading(loc) AS heading,
           states_none AS "statesNoUncertainty",
           ST_AsGeoJSON(pidflo_geometry(loc), 6)::json AS region
    FROM (SELECT name, pidflo_estimate_at(loc, ${time}, ${silence}, ${mover}) AS loc,
                 bool_or(pidflo_uncertainty(loc) IS NULL) AS states_none
          ${fromUnits(source.units, [within(silence)], isAround)}) AS estimates
    WHERE loc IS NOT NULL ORDER BY name LIMIT ${MOST_UNITS + 1}`);
  return { units: units.slice(0, MOST_UNITS), isCut: units.length > MOST_UNITS };
}
