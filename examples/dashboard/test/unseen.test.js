// Tables that are not the loader's, in Chromium. tables.sql makes them.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import test from 'node:test';
import {
  connect,
  data,
  drawn,
  launchBrowser,
  screenshot,
  settled,
  startDashboard,
  viewOf,
  withPage,
} from './harness.js';

const PIXEL = await (
  await fetch(
    'data:image/png;base64,' +
      'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  )
).arrayBuffer();
const tilesAsked = [];
const basemap = createServer((request, response) => {
  tilesAsked.push(request.url);
  response.writeHead(200, { 'Content-Type': 'image/png' }).end(Buffer.from(PIXEL));
}).listen(0, '127.0.0.1');
await once(basemap, 'listening');

const asReader = (...args) => startDashboard('--dbname', "dbname='unseen' user=reader", ...args);
const [boats, growing, browser, { row, end }] = await Promise.all([
  asReader('--table', '"My Logs"."a""; DROP TABLE x; --"', '--areas=seas'),
  asReader(
    '--table=growing',
    '--basemap-credit=<u>Our survey</u>',
    `--basemap=http://127.0.0.1:${basemap.address().port}/{z}/{x}/{y}.png?key=1`,
  ),
  launchBrowser(),
  connect('unseen'),
]);

await test('a table with no key opens on its data, says when it samples, and keeps text as text', () =>
  withPage(browser, boats.origin, async (page) => {
    assert.equal(await page.locator('#count').textContent(), '40,000 locations');
    assert.equal(await page.locator('#table').textContent(), '"My Logs"."a""; DROP TABLE x; --"');
    assert.match(
      await page.locator('#notices').textContent(),
      /received_at is not used: it is timestamp,/,
    );
    const [west, , east] = await viewOf(page);
    assert.ok(
      Math.abs(Math.abs(west + east) / 2 - 180) < 0.001 && east - west < 0.2,
      `${west} to ${east}`,
    );
    assert.match(await page.locator('#sampled').textContent(), /sample of 1 in 16\./);
    await screenshot(page, 'antimeridian');

    await page.locator('#map').click();
    await page.locator('#sampled', { hasText: /1 in \d+ of the [\d,]+ locations/ }).waitFor();
    const sides = (await drawn(page, 'centres')).map(({ geometry }) =>
      Math.sign(geometry.coordinates[0]),
    );
    assert.deepEqual(new Set(sides), new Set([-1, 1]));

    await page.getByLabel('Sender').selectOption('<img src=x onerror=alert(1)>');
    await page.getByText('13,333 locations', { exact: true }).waitFor();
    await page.locator('#latest button').first().click();
    await page.locator('#fixes dd', { hasText: '<i>Mill</i> &amp; Co' }).waitFor();
    assert.deepEqual(await page.locator('.areas li').allTextContents(), ['<b>Koro</b>over 99%']);
    await page.getByRole('button', { name: 'Report' }).click();
    await page.getByRole('rowheader', { name: '<img src=x onerror=alert(1)>' }).waitFor();
    assert.equal(await page.locator('body img, aside i, select b').count(), 0);
  }));

await test('a sampled heat map estimates the whole, on both sides of the antimeridian', async () => {
  const grid = { zoom: 16, x: 2 ** 16 - 8, y: 35860, width: 16, height: 24 };
  const { values, oneIn } = await data(boats.origin, 'heat', grid);
  const sumOf = (isWest) =>
    values.reduce((sum, value, cell) => sum + value * (cell % 16 < 8 === isWest), 0);
  assert.ok(oneIn > 1);
  for (const isWest of [true, false])
    assert.ok(Math.abs(sumOf(isWest) / 19900 - 1) < 0.08, `${sumOf(isWest)}`);
});

await test('a sender that is a formula is text in the CSV, and one that is missing can be chosen', async () => {
  const csv = await (await fetch(`${boats.origin}/report.csv?horizontal=50&vertical=3`)).text();
  assert.match(csv, /^'=1\+1,13334,/m);
  assert.equal((await data(boats.origin, 'summary', { sender: '' })).count, 13333);
});

await test('a basemap is drawn with its credit, and rows that came since the start are charted', async () => {
  await row(
    `INSERT INTO growing SELECT gis.pidflo_make(gis.ST_Point(15.3, 47.5), measured_at => '2026-01-09Z')`,
  );
  await withPage(browser, growing.origin, async (page) => {
    await page.locator('#chart-caption', { hasText: 'every 3 hours' }).waitFor();
    await settled(page);
    assert.equal(await page.locator('#count').textContent(), '9 locations');
    await page.getByText('<u>Our survey</u>').waitFor();
    assert.match(tilesAsked[0], /^\/\d+\/\d+\/\d+\.png\?key=1$/);
  });
});

[boats, growing].forEach(({ stop }) => stop());
basemap.close();
await Promise.all([browser.close(), end()]);
