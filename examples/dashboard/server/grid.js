// A block of XYZ map cells. Its columns may run on past the antimeridian.
import sql, { join } from 'sql-template-tag';
import { readInteger } from './parameters.js';

/** @typedef {{zoom: number, x: number, y: number, width: number, height: number}} Grid */

const LONGEST_SIDE = 1024;

/** @type {(parameters: URLSearchParams) => Grid} */
export function readGrid(parameters) {
  const zoom = readInteger(parameters, 'zoom', 0, 22);
  const cells = 2 ** zoom;
  const y = readInteger(parameters, 'y', 0, cells - 1);
  return {
    zoom,
    x: readInteger(parameters, 'x', 0, cells - 1),
    y,
    width: readInteger(parameters, 'width', 1, Math.min(cells, LONGEST_SIDE)),
    height: readInteger(parameters, 'height', 1, Math.min(cells - y, LONGEST_SIDE)),
  };
}

/**
 * The grid in longitude and latitude: two boxes where it crosses the antimeridian.
 * @type {(grid: Grid) => import('sql-template-tag').Sql[]}
 */
export function boxesOf({ zoom, x, y, width, height }) {
  const cells = 2 ** zoom;
  /** @type {(column: number) => number} */
  const longitude = (column) => (360 * column) / cells - 180;
  /** @type {(row: number) => number} */
  const latitude = (row) =>
    (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / cells))) * 180) / Math.PI;
  // As in pidflo_cells, the top and bottom rows take what lies beyond the map.
  const north = y === 0 ? 90 : latitude(y);
  const south = y + height === cells ? -90 : latitude(y + height);
  const spans =
    x + width > cells
      ? [
          [x, cells],
          [0, x + width - cells],
        ]
      : [[x, x + width]];
  return spans.map(
    ([west, east]) =>
      sql`ST_MakeEnvelope(${longitude(west)}, ${south}, ${longitude(east)}, ${north}, 4326)`,
  );
}

/**
 * A condition that the index on the locations serves.
 * @type {(grid: Grid) => import('sql-template-tag').Sql}
 */
export const inGrid = (grid) =>
  sql`(${join(
    boxesOf(grid).map((box) => sql`loc && ${box}`),
    ' OR ',
  )})`;
