// The dashboard in headless Chromium. `run --test` provides the database and CHROMIUM.
// It leaves the manual's screenshot in build/dashboard.png.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import test from 'node:test';
import pg from 'pg';
import { chromium } from 'playwright-core';

/** @typedef {import('playwright-core').Page} Page */

const database = new pg.Pool();
const server = spawn(process.execPath, ['server.js', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
process.on('exit', () => server.kill());
const [origin] = /http:\S+(?=\/)/.exec(String(await once(server.stdout, 'data'))) ?? [''];
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ['--enable-unsafe-swiftshader', '--disable-quic'],
});

/** @type {(sql: string, ...parameters: unknown[]) => Promise<any>} */
const row = async (sql, ...parameters) => (await database.query(sql, parameters)).rows[0];

/**
 * A test with the page open, which also fails on any error or any request to another host.
 * @type {(name: string, body: (page: Page) => Promise<void>) => Promise<void>}
 */
const pageTest = (name, body) =>
  test(name, async (context) => {
    const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
    context.after(() => page.close());
    /** @type {string[]} */
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('request', (request) => request.url().includes(origin) || problems.push(request.url()));
    await page.goto(origin);
    await page.locator('#clock', { hasText: 'UTC' }).waitFor();
    await body(page);
    assert.equal(await page.locator('#problem').textContent(), '');
    assert.deepEqual(problems, []);
  });

/**
 * The features of a layer, once the map has drawn them.
 * @type {(page: Page, layer: string) => Promise<{properties: any, geometry: any}[]>}
 */
const drawn = (page, layer) =>
  page.evaluate(async (id) => {
    const { map } = await import('/main.js');
    map.triggerRepaint();
    await map.once('idle');
    return map.queryRenderedFeatures({ layers: [id] }).map((feature) => feature.toJSON());
  }, layer);

/** @type {(page: Page, layer: string, property: string) => Promise<Set<unknown>>} */
const drawnValues = async (page, layer, property) =>
  new Set((await drawn(page, layer)).map(({ properties }) => properties[property]));

/** @type {(page: Page, time: Date) => Promise<void>} */
async function slideTo(page, time) {
  await page.locator('#slider').fill(String(time.getTime() / 1000));
  await page.locator('#clock', { hasText: time.toISOString().slice(11, 19) }).waitFor();
}

await pageTest('draws every PSAP, and the shapes of the last 15 minutes', async (page) => {
  const time = new Date('2026-03-01T17:00:00Z');
  await slideTo(page, time);
  const { names, ids } = await row(
    `SELECT ARRAY(SELECT name FROM psaps) AS names, array_agg(id) AS ids FROM calls
     WHERE pidflo_area(loc) > 0 AND loc <@ tstzrange($1::timestamptz - interval '15 min', $1, '(]')`,
    time,
  );
  assert.deepEqual(await drawnValues(page, 'boundaries', 'name'), new Set(names));
  assert.deepEqual(await drawnValues(page, 'footprints', 'id'), new Set(ids));
});

await pageTest('the slider puts a vehicle between its fixes', async (page) => {
  // Medic 1 reports at 1 and 21 seconds past each minute.
  await slideTo(page, new Date('2026-03-01T18:00:11Z'));
  const units = await drawn(page, 'units');
  const { metres } = await row(
    `SELECT ST_DistanceSphere(ST_Centroid(ST_Collect(pidflo_point(loc))), ST_GeomFromGeoJSON($1::text)) AS metres
     FROM fixes WHERE unit = 'Medic 1' AND pidflo_time(loc) IN ('2026-03-01 18:00:01Z', '2026-03-01 18:00:21Z')`,
    units.find(({ properties }) => properties.unit === 'Medic 1')?.geometry,
  );
  assert.ok(metres !== null && metres < 2, `${metres} m from the middle of the leg`);
});

await pageTest('play moves the clock', async (page) => {
  await slideTo(page, new Date('2026-03-01T17:00:59Z'));
  await page.getByRole('button', { name: 'Play' }).click();
  await page.locator('#clock', { hasText: '17:01' }).waitFor();
});

await pageTest('a click on a call shows its probability for each PSAP', async (page) => {
  // A large shape on land that straddles a border, and went to the less likely side.
  const call = await row(
    `SELECT calls.id, received_at, ARRAY[pidflo_longitude(loc), pidflo_latitude(loc)] AS centroid,
            array_agg(round(100 * probability) || '%' ORDER BY psaps.id) AS shares
     FROM calls, psaps, pidflo_probability(loc, boundary) AS probability
     WHERE probability IS NOT NULL AND received_at > '2026-03-01 17:30Z'
     GROUP BY calls.id, received_at, loc
     HAVING max(probability) FILTER (WHERE psaps.id = routed_to) BETWEEN 0.1 AND 0.35
     ORDER BY round(sum(probability) * 20) DESC, pidflo_area(loc) DESC, calls.id LIMIT 1`,
  );
  await slideTo(page, call.received_at);
  await drawn(page, 'centroids');
  const { x, y } = await page.evaluate(
    async (centroid) => (await import('/main.js')).map.project(centroid),
    call.centroid,
  );
  await page.mouse.click(x, y);
  await page.getByRole('heading', { name: `Call ${call.id}`, exact: true }).waitFor();
  assert.deepEqual(await page.locator('#psaps b').allTextContents(), call.shares);
  await drawn(page, 'footprints');
  await page.screenshot({ path: '../../build/dashboard.png' });
});

await pageTest('a refused document shows why, and no probability', async (page) => {
  const call = await row('SELECT received_at FROM calls WHERE loc IS NULL ORDER BY id LIMIT 1');
  await slideTo(page, call.received_at);
  await page.getByRole('button', { name: 'no location' }).first().click();
  await page.locator('#faults', { hasText: 'pos' }).waitFor();
  assert.deepEqual(new Set(await page.locator('#psaps b').allTextContents()), new Set(['unknown']));
});

await pageTest('markup in an address stays text', async (page) => {
  const markup = '<img src=x onerror=alert(1)><i>Mill</i> &amp; "Co"';
  const time = new Date('2026-03-01T16:00:30Z');
  await row(
    `INSERT INTO locations (id, file, ordinal, received_at, sender, document, loc) OVERRIDING SYSTEM VALUE
     SELECT 9001, '', 1, $1, $2, loc, loc
     FROM pidflo_make(civic => jsonb_build_object('RD', $2::text)) AS loc`,
    time,
    markup,
  );
  await slideTo(page, time);
  await page.getByRole('button', { name: markup }).click();
  await page.getByRole('heading', { name: 'Call 9001' }).waitFor();
  assert.deepEqual((await page.locator('#facts dd').allTextContents()).slice(1), [markup, markup]);
  assert.equal(await page.locator('aside img, aside i').count(), 0);
});

await test('a shape that covers the poles spoils no tile', async () => {
  await row(`INSERT INTO locations (file, ordinal, received_at, loc) SELECT '', 2, now(), loc
             FROM pidflo_make(ST_Point(-87, 43), 19000000) AS loc`);
  const tile = await fetch(`${origin}/tiles/calls/3/0/0`);
  assert.equal(tile.status, 200);
  assert.ok((await tile.arrayBuffer()).byteLength > 0);
});

await test('bad requests are refused', async () => {
  /** @type {(path: string, host?: string) => Promise<number>} */
  const status = async (path, host = 'localhost') =>
    (await once(get(origin, { path, headers: { host }, agent: false }), 'response'))[0].resume().statusCode;
  assert.equal(await status('/calls/1'), 200);
  assert.equal(await status('/calls/1', 'example.org'), 403);
  assert.equal(await status('/calls/999999'), 404);
  assert.equal(await status('/calls/99999999999'), 400);
  assert.equal(await status('/calls/1;SELECT'), 404);
  assert.equal(await status('/../server.js'), 404);
});

await Promise.all([browser.close(), database.end()]);
server.kill();
