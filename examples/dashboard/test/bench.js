// The measurements of bench/dashboard, which fills the database that the PG* variables name.
import assert from 'node:assert/strict';
import { median } from 'd3';
import { connect, data, DESKTOP, launchBrowser, settled, startDashboard } from './harness.js';

const RUNS = 5;
const FOOTPRINT_ZOOMS = [14, 15, 16];

/** The median time of a job, which gives the bytes that it sent. */
async function measure(job, runs = RUNS) {
  const times = [];
  let bytes;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    bytes = await job(run);
    times.push(performance.now() - start);
  }
  return { ms: median(times), bytes };
}

function printRow(name, ours, plain) {
  const figure = ({ ms, bytes }) =>
    `${Math.round(ms)} ms${bytes ? `, ${Math.ceil(bytes / 1000)} kB` : ''}`;
  const beside = plain ? `${figure(plain)} | ${(plain.ms / ours.ms).toFixed(1)}` : '|';
  console.log(`| ${name} | ${figure(ours)} | ${beside} |`);
}

async function download(address) {
  const response = await fetch(address);
  assert.equal(response.status, 200);
  return (await response.arrayBuffer()).byteLength;
}

/** In a page: when the last of its count, chart and heat map came. */
function lastArrival() {
  const data = performance
    .getEntriesByType('resource')
    .filter(({ name }) => name.includes('/data/'));
  return Math.max(...data.map(({ responseEnd }) => responseEnd));
}

/** Each page has an empty cache. The bytes are those of data, without the page's own scripts. */
async function firstView(origin) {
  const browser = await launchBrowser();
  const pages = [];
  for (let run = 0; run < RUNS; run++) pages.push(await browser.newPage({ viewport: DESKTOP }));
  let heatAddress;
  const arrivals = [];
  const drawn = await measure(async (run) => {
    const page = pages[run];
    const sizes = [];
    page.on('requestfinished', (request) => {
      if (request.url().includes('/data/heat')) heatAddress = new URL(request.url());
      if (/\/(data|tiles)\//.test(request.url())) sizes.push(request.sizes());
    });
    await page.goto(origin);
    await settled(page);
    return (await Promise.all(sizes)).reduce((sum, size) => sum + size.responseBodySize, 0);
  });
  for (const page of pages) arrivals.push(await page.evaluate(lastArrival));
  await browser.close();
  const received = { ms: median(arrivals), bytes: drawn.bytes };
  return { received, drawn, heatZoom: heatAddress.searchParams.get('zoom') };
}

/** The count, the chart and the heat map, from every row. */
async function plainFirstView({ rows }, zoom) {
  const days = await rows(
    `SELECT date_trunc('day', received_at), count(*) FROM locations GROUP BY 1`,
  );
  const cells = await rows(
    'SELECT zoom, x, y, sum(share) FROM locations, pidflo_cells(loc, $1) GROUP BY 1, 2, 3',
    zoom,
  );
  return JSON.stringify([...days, ...cells].map(Object.values)).length;
}

/** Every footprint in the tile. */
async function plainTile({ row }, zoom, { x, y }) {
  const { body } = await row(
    `SELECT ST_AsMVT(feature) AS body
     FROM (SELECT id, ST_AsMVTGeom(ST_Transform(loc::geometry, 3857), ST_TileEnvelope($1, $2, $3))
           FROM locations WHERE loc && ST_Transform(ST_TileEnvelope($1, $2, $3), 4326)) AS feature`,
    zoom,
    x,
    y,
  );
  return body.length;
}

/** The busiest tile, at the sample that the page takes when it shows only that tile's block. */
async function timeTile(database, origin, zoom) {
  const tile = await database.row(
    `SELECT x, y FROM locations TABLESAMPLE SYSTEM (5), pidflo_cells(loc, $1)
     WHERE zoom = $1 GROUP BY x, y ORDER BY sum(share) DESC LIMIT 1`,
    zoom,
  );
  const view = { zoom, x: tile.x - 1, y: tile.y, width: 2, height: 2 };
  const { oneIn } = await data(origin, 'density', view);
  const address = `${origin}/tiles/locations/${zoom}/${tile.x}/${tile.y}?oneIn=${oneIn}`;
  printRow(
    `the busiest tile at zoom ${zoom}, 1 in ${oneIn}`,
    await measure(() => download(address)),
    await measure(() => plainTile(database, zoom, tile)),
  );
}

const database = await connect();
const options = ['--table=locations', '--areas=psaps'];
const { origin, stop } = await startDashboard(...options);
console.log('\n| | dashboard | plain query | ratio |\n|---|---|---|---|');

const { received, drawn, heatZoom } = await firstView(origin);
const plain = await measure(() => plainFirstView(database, heatZoom), 1);
printRow('the first view, received', received, plain);
printRow('the first view, drawn', drawn);
const few = await startDashboard('--table=few', '--areas=psaps');
printRow('the same for 1,000 rows', (await firstView(few.origin)).drawn);
few.stop();
for (const zoom of FOOTPRINT_ZOOMS) await timeTile(database, origin, zoom);
const report = `${origin}/report.csv?horizontal=50&vertical=3`;
printRow('the report on a month', await measure(() => download(`${report}&from=2025-12-01`), 3));
printRow('the report on all rows', await measure(() => download(report), 3));
printRow(
  'starting the server',
  await measure(async () => void (await startDashboard(...options)).stop(), 3),
);

stop();
await database.end();
