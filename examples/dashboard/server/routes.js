// Which path gives what.
import { openBasemap } from './basemap.js';
import { readCall } from './call.js';
import { reportAsCsv } from './csv.js';
import { queryUntil } from './database.js';
import { loadFiles } from './files.js';
import { readHeat } from './heat.js';
import { loadOutline } from './outline.js';
import { readOverview } from './overview.js';
import { Problem } from './problem.js';
import { readReplaySpan, readUnits } from './replay.js';
import { readReport } from './report.js';
import { openSource } from './source.js';
import { readSummary } from './summary.js';
import { areaTile, locationTile, readDensity, sceneryTile } from './tiles.js';

/**
 * @typedef {import('./filter.js').Request} Request
 * @typedef {import('./http.js').Reply} Reply
 * @typedef {import('./tiles.js').Tile} Tile
 */

const DEEPEST_ZOOM = 22;

/** @type {(path: string) => {layer: string, tile: Tile} | undefined} */
function readTilePath(path) {
  const [, layer, ...numbers] = /^\/tiles\/(\w+)\/(\d+)\/(\d+)\/(\d+)$/.exec(path) ?? [];
  const [zoom, x, y] = numbers.map(Number);
  const exists = zoom <= DEEPEST_ZOOM && x < 2 ** zoom && y < 2 ** zoom;
  return exists ? { layer, tile: { zoom, x, y } } : undefined;
}

/** @type {(request: Request) => Promise<Reply>} */
const reportFile = async (request) => ({
  type: 'text/csv; charset=utf-8',
  body: reportAsCsv(await readReport(request), request.parameters),
  headers: { 'Content-Disposition': 'attachment; filename="report-by-sender.csv"' },
});

/**
 * Checks the tables and reads all that is kept, so that a mistake shows before the page is offered.
 * @type {(pool: import('pg').Pool, options: import('./options.js').Options) =>
 *   Promise<import('./http.js').Answer>}
 */
export async function openRoutes(pool, options) {
  const basemapTile = options.basemap ? openBasemap(options.basemap) : undefined;
  const firstQuery = queryUntil(pool, new AbortController().signal);
  const source = await openSource(firstQuery, options);
  let overview = await readOverview(firstQuery, source);
  overview.notices.forEach((notice) => console.error(notice));
  const outlineTile = loadOutline();
  const files = loadFiles();

  /** @param {Request} request */
  async function keptOverview({ query, parameters }) {
    if (parameters.has('again')) overview = await readOverview(query, source);
    return { ...overview, basemap: basemapTile && { credit: options['basemap-credit'] ?? '' } };
  }
  /** @type {Map<string, (request: Request) => Promise<unknown>>} */
  const data = new Map(
    Object.entries({
      '/data/overview': keptOverview,
      '/data/summary': readSummary,
      '/data/heat': (/** @type {Request} */ request) => readHeat(request, overview.count),
      '/data/density': readDensity,
      '/data/call': readCall,
      '/data/report': readReport,
      '/data/replay': readReplaySpan,
      '/data/units': readUnits,
    }),
  );
  /** @type {Map<string, (request: Request, tile: Tile) => Promise<Buffer> | Buffer | undefined>} */
  const layers = new Map(
    Object.entries({
      locations: locationTile,
      areas: areaTile,
      scenery: sceneryTile,
      outline: (/** @type {Request} */ _, /** @type {Tile} */ tile) => outlineTile(tile),
    }),
  );

  return async ({ pathname, searchParams }, signal) => {
    const request = { query: queryUntil(pool, signal), source, parameters: searchParams };
    const read = data.get(pathname);
    if (read) return { type: 'application/json', body: JSON.stringify(await read(request)) };
    if (pathname === '/report.csv') return reportFile(request);

    const asked = readTilePath(pathname);
    if (asked?.layer === 'basemap' && basemapTile) return basemapTile(asked.tile, signal);
    const body = asked && (await layers.get(asked.layer)?.(request, asked.tile));
    if (body) return { type: 'application/vnd.mapbox-vector-tile', body };

    const file = files.get(pathname);
    if (!file) throw new Problem('Not found.', 404);
    return file;
  };
}
