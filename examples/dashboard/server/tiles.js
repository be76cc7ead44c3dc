// Vector tiles from the database: the locations' footprints, and the areas under them.
import sql, { raw } from 'sql-template-tag';
import { allOf, filterOf } from './filter.js';
import { boxesOf, inGrid, readGrid } from './grid.js';
import { readInteger } from './parameters.js';
import { andSampled, rateFor } from './sample.js';

/**
 * @typedef {import('./filter.js').Request} Request
 * @typedef {import('sql-template-tag').Sql} Sql
 * @typedef {{zoom: number, x: number, y: number}} Tile
 */

// More shapes than this in one view cannot be told apart.
const FOOTPRINTS_IN_VIEW = 1500;
// Only a tile that the view has moved onto, before its sample is chosen, can have this many.
const FOOTPRINTS_IN_TILE = 3 * FOOTPRINTS_IN_VIEW;

/** @type {(tile: Tile) => import('./grid.js').Grid} */
const gridOf = (tile) => ({ ...tile, width: 1, height: 1 });

/**
 * Web Mercator has no poles, and a careless radius can reach one.
 * @type {(geom: Sql, tile: Tile) => Sql}
 */
const inTile = (geom, { zoom, x, y }) => sql`
  ST_AsMVTGeom(ST_Transform(ST_ClipByBox2D(${geom}, 'BOX(-180 -86, 180 86)'), 3857),
               ST_TileEnvelope(${zoom}, ${x}, ${y}))`;

/**
 * One rate for all the tiles in view, so that no seam shows between them.
 * @type {(request: Request) => Promise<{count: number, oneIn: number}>}
 */
export async function readDensity(request) {
  const condition = allOf([inGrid(readGrid(request.parameters)), ...(await filterOf(request))]);
  const [{ count }] = await request.query(sql`
    SELECT count(*)::float8 AS count FROM ${request.source.locations.rows} WHERE ${condition}`);
  return { count, oneIn: rateFor(count, FOOTPRINTS_IN_VIEW) };
}

/**
 * Each location is two features: its footprint and its centre.
 * @type {(request: Request, tile: Tile) => Promise<Buffer>}
 */
export async function locationTile(request, tile) {
  const { query, source, parameters } = request;
  const condition = allOf([inGrid(gridOf(tile)), ...(await filterOf(request))]);
  const oneIn = rateFor(readInteger(parameters, 'oneIn', 1, 2 ** 30), 1);
  const [{ body }] = await query(sql`
    SELECT ST_AsMVT(feature, 'locations') AS body
    FROM (SELECT key::text, radius, ${inTile(raw('part'), tile)}
          FROM (SELECT key, loc, round(coalesce(pidflo_uncertainty(loc), 0))::integer AS radius
                FROM ${source.locations.rows} WHERE ${condition} ${andSampled(oneIn)}
                LIMIT ${FOOTPRINTS_IN_TILE}) AS chosen,
               LATERAL (VALUES (pidflo_geometry(loc)), (pidflo_point(loc))) AS parts (part)
         ) AS feature`);
  return body;
}

/** @type {(request: Request, rows: Sql, columns: string, tile: Tile) => Promise<Buffer>} */
async function geometryTile({ query }, rows, columns, tile) {
  const [box] = boxesOf(gridOf(tile));
  const [{ body }] = await query(sql`
    SELECT ST_AsMVT(feature, 'features') AS body
    FROM (SELECT ${raw(columns)}, ${inTile(raw('geom'), tile)}
          FROM ${rows} WHERE geom && ${box}) AS feature`);
  return body;
}

/** @type {(request: Request, tile: Tile) => Promise<Buffer> | undefined} */
export const areaTile = (request, tile) =>
  request.source.areas && geometryTile(request, request.source.areas.rows, 'name', tile);

/** @type {typeof areaTile} */
export const sceneryTile = (request, tile) =>
  request.source.scenery && geometryTile(request, request.source.scenery, 'kind, name', tile);
