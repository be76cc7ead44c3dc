// The simulated district in Chromium. It leaves its screenshots in build/dashboard.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import test from 'node:test';
import { csvParse } from 'd3';
import {
  connect,
  data,
  drawn,
  drawnValues,
  launchBrowser,
  PHONE,
  screenshot,
  settled,
  startDashboard,
  viewOf,
  withPage,
} from './harness.js';

const [{ row, rows, end }, { origin, stop }, browser] = await Promise.all([
  connect('district'),
  startDashboard(
    '-d',
    'district',
    '--table=locations',
    '--areas=psaps',
    '--dispatches=dispatches',
    '--units=fixes',
    '--scenery=scenery',
  ),
  launchBrowser(),
]);
const pageTest = (name, path, body, options) =>
  test(name, () => withPage(browser, origin + path, body, options));

async function assertCount(page, condition) {
  const { count } = await row(`SELECT count(*) FROM locations WHERE ${condition}`);
  assert.ok(count > 1);
  await page.getByText(`${count} locations`, { exact: true }).waitFor();
}

await pageTest(
  'filters and the chart narrow the count, and the address keeps them',
  '/',
  async (page) => {
    await assertCount(page, 'true');
    assert.deepEqual(
      await drawnValues(page, 'boundaries', 'name'),
      new Set(['Eastport', 'Norhaven', 'Southwick', 'Westmoor']),
    );
    assert.equal(await page.locator('#sampled').textContent(), '');
    await screenshot(page, 'heat');

    await page.getByLabel('Sender').selectOption('Alder Mobile');
    await page.getByLabel('Located by').selectOption('802.11 (Wi-Fi)');
    await page.getByLabel('Centre is in').selectOption('Eastport');
    const chosen = `sender = 'Alder Mobile' AND pidflo_method(loc) = '802.11'
                  AND ST_Contains((SELECT boundary FROM psaps WHERE name = 'Eastport'), pidflo_point(loc))`;
    await assertCount(page, chosen);

    // The bars are two minutes each, from 16:00.
    for (const [bar, action] of [
      [30, 'down'],
      [59, 'up'],
    ]) {
      const { x, width } = await page.locator('.bars rect').nth(bar).boundingBox();
      await page.mouse.move(x + width / 2, (await page.locator('#chart').boundingBox()).y + 30);
      await page.mouse[action]();
    }
    const inPeriod = `${chosen} AND received_at >= '2026-03-01 17:00Z' AND received_at < '2026-03-01 18:00Z'`;
    await assertCount(page, inPeriod);
    await page.reload();
    await assertCount(page, inPeriod);
    assert.equal(
      await page.getByRole('textbox', { name: 'From' }).inputValue(),
      '2026-03-01T11:00',
    );
    await page.goBack();
    await assertCount(page, chosen);
  },
  { timezoneId: 'America/Chicago' },
);

await test('the heat map adds up to the locations that have a position', async () => {
  const { count } = await row('SELECT count(pidflo_kind(loc))::integer FROM locations');
  const { values, oneIn } = await data(origin, 'heat', {
    zoom: 17,
    x: 33800,
    y: 48100,
    width: 130,
    height: 130,
  });
  assert.equal(oneIn, 1);
  assert.ok(Math.abs(values.reduce((sum, value) => sum + value) - count) < 1);
});

// A wide first fix across a border, and then a better one.
const rebid = await row(`
  SELECT first.id::text, call_id, pidflo_longitude(first.loc) AS x, pidflo_latitude(first.loc) AS y
  FROM locations AS first JOIN locations AS later USING (call_id)
  WHERE later.id > first.id AND pidflo_kind(first.loc) = 'ellipse'
  ORDER BY (SELECT sum(chance) - max(chance)
            FROM psaps, pidflo_probability(first.loc, boundary, 'normal') AS chance) DESC NULLS LAST
  LIMIT 1`);

await pageTest(
  'close up, each location is drawn, and a click opens its call',
  `/#map=15.6/${rebid.y}/${rebid.x}`,
  async (page) => {
    const inView = await rows(
      'SELECT id::text FROM locations WHERE pidflo_point(loc) && ST_MakeEnvelope($1, $2, $3, $4, 4326)',
      ...(await viewOf(page)),
    );
    const keys = await drawnValues(page, 'centres', 'key');
    assert.ok(inView.length > 10);
    assert.deepEqual(
      inView.filter(({ id }) => !keys.has(id)),
      [],
    );

    await page.locator('#map').click();
    await page.getByRole('heading', { name: `Call ${rebid.call_id}` }).waitFor();
    const fixes = await rows(
      `
      SELECT document, ARRAY(SELECT name || round(100 * chance) || '%'
                             FROM psaps, pidflo_probability(loc, boundary, 'normal') AS chance
                             WHERE chance > 0.01 ORDER BY chance DESC) AS chances
      FROM locations WHERE call_id = $1 ORDER BY received_at`,
      rebid.call_id,
    );
    assert.deepEqual(
      await page.locator('#fixes pre').allTextContents(),
      fixes.map((fix) => fix.document),
    );
    const shown = await page.locator('#fixes > li').first().locator('.areas li').allTextContents();
    assert.deepEqual(
      shown.slice(0, 2).map((text) => text.replace('call went here', '')),
      fixes[0].chances,
    );
    assert.deepEqual(await drawnValues(page, 'fix centres', 'label'), new Set(['Fix 1', 'Fix 2']));
    await screenshot(page, 'call');
  },
);

await pageTest('by keyboard: a bare point, a warning and a refusal', '/', async (page) => {
  async function find(callId) {
    await page.getByLabel('Call-ID').fill(callId);
    await page.keyboard.press('Enter');
    await page.locator('#call-title:focus', { hasText: callId }).waitFor();
    const text = await page.locator('#fixes').textContent();
    await page.keyboard.press('Escape');
    await page.locator('#call-id:focus').waitFor();
    return text;
  }
  const point =
    await row(`SELECT call_id, name FROM locations JOIN psaps ON ST_Contains(boundary, pidflo_point(loc))
                           WHERE pidflo_kind(loc) = 'point' LIMIT 1`);
  assert.match(await find(point.call_id), new RegExp(`The point is in ${point.name}\\.`));
  const warned = await row(`SELECT call_id, message FROM locations, pidflo_validate(document)
                            WHERE code = 'unit_missing' LIMIT 1`);
  assert.ok((await find(warned.call_id)).includes(`unit of measure missing. ${warned.message}`));
  const refused = await row('SELECT call_id, error FROM locations_rejects LIMIT 1');
  assert.ok((await find(refused.call_id)).includes(refused.error));

  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  const latest = await row('SELECT call_id FROM locations ORDER BY received_at DESC LIMIT 1');
  await page.locator('#call-title:focus', { hasText: latest.call_id }).waitFor();
});

await pageTest(
  'at a phone’s width, the report follows its limits and downloads',
  '/',
  async (page) => {
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    assert.equal(await overflow(), 0);
    await screenshot(page, 'phone');
    await page.getByRole('button', { name: 'Report' }).click();
    await page.getByLabel('A good fix is within').fill('20');
    await page.keyboard.press('Tab');
    await page.getByRole('columnheader', { name: 'Within 20 m at once' }).waitFor();
    assert.equal(await overflow(), 0);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Download CSV').click(),
    ]);
    const report = csvParse((await readFile(await download.path(), 'utf8')).slice(1));
    const expected = await rows(`
    SELECT sender, count(DISTINCT call_id) AS calls, count(*) - count(DISTINCT call_id) AS rebids,
           count(DISTINCT call_id) FILTER (WHERE pidflo_uncertainty(loc) <= 20)::integer AS good,
           (SELECT count(*) FROM locations_rejects AS r WHERE r.sender = locations.sender) AS refused
    FROM locations GROUP BY sender ORDER BY 2 DESC`);
    assert.deepEqual(
      report.map(({ sender, calls, rebids, refused, ...it }) => ({
        sender,
        calls,
        rebids,
        good: Number(it.good_at_once) + Number(it.good_later),
        refused,
      })),
      expected,
    );
  },
  { viewport: PHONE },
);

await pageTest(
  'a unit is replayed between its fixes, inside its region',
  '/?view=replay',
  async (page) => {
    // Medic 1 drives 200 m straight south between its fixes ten seconds either side.
    await page
      .getByRole('slider', { name: 'Time' })
      .fill(String(Date.parse('2026-03-01T18:00:51Z') / 1000));
    await page.locator('#unit-count', { hasText: '6 units at Mar 1, 2026, 6:00:51' }).waitFor();
    const medic = (await drawn(page, 'units')).find(
      ({ properties }) => properties.name === 'Medic 1',
    );
    const regions = (await drawn(page, 'regions')).map(({ geometry }) => geometry);
    const { metres, isHeld } = await row(
      `
    SELECT ST_DistanceSphere(middle, ST_GeomFromGeoJSON($1::text)) AS metres,
           ST_Distance(middle, ST_GeomFromGeoJSON($2::text)) = 0 AS "isHeld"
    FROM (SELECT ST_Centroid(ST_Collect(pidflo_point(loc))) FROM fixes WHERE unit = 'Medic 1'
          AND pidflo_time(loc) IN ('2026-03-01 18:00:41Z', '2026-03-01 18:01:01Z')) AS leg (middle)`,
      medic.geometry,
      { type: 'GeometryCollection', geometries: regions },
    );
    assert.ok(metres < 15 && isHeld, `${metres} m from the middle of the leg`);
    await screenshot(page, 'replay');

    await page.getByLabel('Play at').selectOption('600');
    const firstRow = await page.locator('#units button').first().elementHandle();
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    await page.locator('#unit-count', { hasNotText: /6:0[01]:/ }).waitFor();
    assert.ok(await firstRow.evaluate((button) => button.isConnected));
    await page.getByRole('button', { name: 'Pause' }).click();
    await page.waitForURL((url) => url.searchParams.get('at') > '2026-03-01T18:02');
    await settled(page);
  },
);

stop();
await Promise.all([browser.close(), end()]);
