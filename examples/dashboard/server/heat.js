// The heat map: how many locations to expect in each cell of a grid.
import sql from 'sql-template-tag';
import { allOf, filterOf } from './filter.js';
import { inGrid, readGrid } from './grid.js';
import { andSampled, sampleWithin } from './sample.js';

/**
 * @typedef {import('./grid.js').Grid} Grid
 * @typedef {{oneIn: number, values: number[]}} Heat the values run row by row
 */

/**
 * The finer the cells, the more of them each location spreads over, and the fewer can be afforded.
 * @type {(zoom: number) => number}
 */
const budgetAt = (zoom) => Math.max(16000 / 2 ** Math.max(zoom - 15, 0), 2500);

/**
 * A wide location comes in coarser cells, each of which is spread over the fine ones inside it.
 * @type {(grid: Grid, cells: number[][]) => number[]}
 */
export function spreadOver(grid, cells) {
  const values = new Array(grid.width * grid.height).fill(0);
  for (const [zoom, x, y, share] of cells) {
    const side = 2 ** (grid.zoom - zoom);
    const top = y * side - grid.y;
    for (const left of [x * side - grid.x, x * side - grid.x + 2 ** grid.zoom]) {
      for (let row = Math.max(top, 0); row < Math.min(top + side, grid.height); row++) {
        for (let column = Math.max(left, 0); column < Math.min(left + side, grid.width); column++) {
          values[row * grid.width + column] += share / side ** 2;
        }
      }
    }
  }
  return values;
}

/** @type {(request: import('./filter.js').Request, tableRows: number) => Promise<Heat>} */
export async function readHeat(request, tableRows) {
  const { query, source, parameters } = request;
  const grid = readGrid(parameters);
  const condition = allOf([inGrid(grid), ...(await filterOf(request))]);
  const { cells, oneIn } = await sampleWithin(tableRows, budgetAt(grid.zoom), async (oneIn) => {
    const [{ cells, rows }] = await query(sql`
      SELECT coalesce(json_agg(ARRAY[zoom, x, y, share]), '[]') AS cells,
             coalesce(sum(share), 0) AS rows
      FROM (SELECT zoom, x, y, sum(share) AS share
            FROM ${source.locations.rows}, pidflo_cells(loc, ${grid.zoom})
            WHERE ${condition} ${andSampled(oneIn)} GROUP BY zoom, x, y) AS cells`);
    return { cells, rows };
  });
  const values = spreadOver(grid, cells).map((value) => Number((value * oneIn).toPrecision(3)));
  return { oneIn, values };
}
