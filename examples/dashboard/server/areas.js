// The user's boundaries, such as those of call centres. Rows that share a name are one area.
import sql, { empty, raw } from 'sql-template-tag';
import { Problem } from './problem.js';
import { findColumn, LABEL_TYPES, requireRelation, TEXT_TYPES, textOf } from './relation.js';

/**
 * @typedef {import('./database.js').Query} Query
 * @typedef {import('./relation.js').Relation} Relation
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {{name: string, label: [number, number], bounds: number[]}} Area
 * @typedef {{rows: Sql, list: Area[]}} Areas
 */

// The second is that of NENA's data model.
const NAME_COLUMNS = ['name', 'dsplayname', 'displayname', 'display_name', 'psap_name', 'label'];

export const UNION = raw('ST_Union(ST_CollectionExtract(ST_MakeValid(geom), 3))');

/** @type {(query: Query, relation: Relation, column: string) => Promise<{hasOthers: boolean}>} */
async function checkGeometry(query, { name, table }, column) {
  const [found] = await query(sql`
    SELECT count(*) FILTER (WHERE ST_Dimension(geom) = 2) AS polygons, count(*) AS shapes,
           min(ST_SRID(geom)) FILTER (WHERE ST_SRID(geom) <> 4326) AS srid,
           bool_or(ST_HasArc(geom) OR GeometryType(geom) ~ 'CURVE|SURFACE|TIN') AS "isCurved",
           bool_and(Box2D(geom)::geometry @ ST_MakeEnvelope(-180.001, -90.001, 180.001, 90.001))
               AS "isInDegrees"
    FROM (SELECT ${raw(column)}::geometry FROM ${table}) AS areas (geom) WHERE NOT ST_IsEmpty(geom)`);

  /** @type {(fault: string, expression: string) => Problem} */
  const mendWith = (fault, expression) =>
    new Problem(
      `The areas of ${name} ${fault}\nMake a copy with their names and ${expression}, ` +
        'and give that to --areas.',
    );
  if (found.polygons === '0') {
    throw new Problem(`${name} has no polygons in ${column}. Give --areas a table of boundaries.`);
  }
  if (found.srid === 0 || (found.srid === null && !found.isInDegrees)) {
    const fault = found.srid === 0 ? 'have no SRID.' : 'claim SRID 4326, but are not in degrees.';
    throw mendWith(fault, `ST_Transform(ST_SetSRID(${column}, their_true_srid), 4326)`);
  }
  if (found.srid !== null) {
    const fault = `have SRID ${found.srid}, and locations are in longitude and latitude, SRID 4326.`;
    throw mendWith(fault, `ST_Transform(${column}::geometry, 4326)`);
  }
  if (found.isCurved) throw mendWith('have curved edges.', `ST_CurveToLine(${column})`);
  return { hasOthers: found.polygons !== found.shapes };
}

/**
 * Areas are read as geometry, in which an edge across the antimeridian goes the long way round.
 * @type {(query: Query, relation: Relation, column: string) => Promise<void>}
 */
async function checkGeography(query, { name, table }, column) {
  const crossing = await query(sql`
    SELECT FROM (SELECT ${raw(column)}::geometry FROM ${table}) AS areas (shape)
    WHERE ST_XMax(shape) - ST_XMin(shape) > 180 AND EXISTS (
        SELECT FROM (SELECT ST_X(geom) - lag(ST_X(geom))
                         OVER (PARTITION BY path[:cardinality(path) - 1] ORDER BY path) AS step
                     FROM ST_DumpPoints(shape)) AS edges WHERE abs(step) > 180)
    LIMIT 1`);
  if (crossing.length === 0) return;
  throw new Problem(
    `An area of ${name} crosses the antimeridian.\nMake a copy in which it is split, with ` +
      `ST_WrapX(ST_ShiftLongitude(${column}::geometry), 180, -360), and give that to --areas.`,
  );
}

/** @type {(query: Query, name: string) => Promise<Areas>} */
export async function openAreas(query, name) {
  const relation = await requireRelation(query, name, 'geometry');
  const { columns } = relation;
  const shapes = columns.filter(({ type }) => type === 'geometry' || type === 'geography');
  const shape = shapes.find((it) => ['boundary', 'geom'].includes(it.name)) ?? shapes[0];
  if (!shape) {
    throw new Problem(
      `${relation.name} has no geometry column. Give --areas a table of boundaries.`,
    );
  }
  const { hasOthers } = await checkGeometry(query, relation, shape.quoted);
  if (shape.type === 'geography') await checkGeography(query, relation, shape.quoted);

  const id = findColumn(relation, ['id'], LABEL_TYPES) ?? columns.find(({ isKey }) => isKey);
  const title =
    findColumn(relation, NAME_COLUMNS, LABEL_TYPES) ??
    columns.find((it) => /name/i.test(it.name) && TEXT_TYPES.includes(it.type)) ??
    id ??
    columns.find(({ type }) => TEXT_TYPES.includes(type));
  if (!title) {
    throw new Problem(`The areas of ${relation.name} have no names. Give them a column "name".`);
  }
  const geom = raw(`${shape.quoted}::geometry`);
  // This unpacks a whole boundary for each call that is tested, so it is left out where it can be.
  const onlyPolygons = hasOthers ? sql`WHERE ST_Dimension(${geom}) = 2` : empty;
  const rows = sql`(
    SELECT coalesce(${textOf(title)}, ${textOf(id)}, 'Unnamed') AS name, ${textOf(id)} AS id,
           ${geom} AS geom
    FROM ${relation.table} ${onlyPolygons}) AS areas`;
  const list = await query(sql`
    SELECT name, ARRAY[ST_X(label), ST_Y(label)] AS label,
           ARRAY[ST_XMin(box), ST_YMin(box), ST_XMax(box), ST_YMax(box)] AS bounds
    FROM (SELECT name, ST_Extent(geom) AS box,
                 (array_agg(ST_PointOnSurface(ST_MakeValid(ST_Force2D(geom)))
                            ORDER BY ST_Area(geom) DESC))[1] AS label
          FROM ${rows} WHERE NOT ST_IsEmpty(geom) GROUP BY name) AS named
    ORDER BY name`);
  return { rows, list };
}

/**
 * A probability, or else, with no confidence to go by, the part of the shape inside: 1 or 0 for a
 * point.
 * @type {(loc: Sql, geom: Sql) => Sql}
 */
const shareIn = (loc, geom) =>
  sql`coalesce(pidflo_probability(${loc}, ${geom}, 'normal'), pidflo_overlap(${loc}, ${geom}))`;

/**
 * Errors that follow a bell curve reach past the stated shape, so the search is wider than it.
 * @type {(areas: Areas, loc: Sql) => Sql}
 */
const rowsNear = ({ rows }, loc) => sql`
  (SELECT coalesce(pidflo_at_confidence(pidflo_to_2d(${loc}), 99.99, 'normal'), ${loc})
   OFFSET 0) AS widened (reach)
  JOIN ${rows} ON reach && geom`;

/**
 * The rows (name, share) of the boundaries that a location may be in. Boundaries can overlap, so
 * the share of several lies between their greatest and their sum.
 * @type {(areas: Areas, loc: Sql) => Sql}
 */
export const partsOf = (areas, loc) => sql`
  (SELECT name, ${shareIn(loc, raw('geom'))} AS share FROM ${rowsNear(areas, loc)} OFFSET 0) AS parts`;

/**
 * The share of all the boundaries that meet a condition. Their union is slow to make.
 * @type {(areas: Areas, loc: Sql, condition: Sql) => Sql}
 */
export const shareOfUnion = (areas, loc, condition) => sql`
  (SELECT coalesce(${shareIn(loc, raw('whole'))}, 0)
   FROM (SELECT ${UNION} AS whole FROM ${rowsNear(areas, loc)} WHERE ${condition}) AS joined)`;

/**
 * An aggregate over partsOf: the share of the group, whose boundaries are those of the condition.
 * @type {(areas: Areas, loc: Sql, condition: Sql) => Sql}
 */
export const jointShare = (areas, loc, condition) => sql`
  CASE WHEN least(sum(share), 1) - max(share) < 0.0005 THEN max(share)
       WHEN sum(share) > 0 THEN ${shareOfUnion(areas, loc, condition)} ELSE 0 END`;

/**
 * The rows (label, area): each area under its name, and under its id where no name is the same.
 * @type {(areas: Areas) => Sql}
 */
export const areaLabels = ({ rows }) => sql`(
  SELECT DISTINCT ON (label) label, name AS area
  FROM ${rows}, LATERAL (VALUES (name, 1), (id, 2)) AS labels (label, rank)
  ORDER BY label, rank) AS area_labels`;
