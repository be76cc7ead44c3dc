// The server without a browser: its answers, its refusals, and what it says of a wrong table.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectionSettings } from '../server/connection.js';
import { connect, data, startDashboard } from './harness.js';

const asReader = (...args) => startDashboard('-d', 'postgresql://reader@/unseen', ...args);
const { origin, stop } = await asReader('--table=calls', '--areas=districts');
const { row, end } = await connect('unseen');

await test('the report judges each call by its best fix', async () => {
  const [report] = await data(origin, 'report', { horizontal: 50, vertical: 3 });
  const {
    calls,
    rebids,
    good_at_once,
    good_later,
    median_wait_s,
    routing_checked,
    probable_misroutes,
  } = report;
  assert.deepEqual(
    { calls, rebids, good_at_once, good_later, median_wait_s, routing_checked, probable_misroutes },
    {
      calls: 6,
      rebids: 2,
      good_at_once: 1,
      good_later: 2,
      median_wait_s: 20,
      routing_checked: 6,
      probable_misroutes: 2,
    },
  );
});

await test('a call keeps its first fix when the period has only its rebid', async () => {
  const [report] = await data(origin, 'report', {
    horizontal: 50,
    vertical: 3,
    from: '2026-01-01T00:00:25Z',
  });
  assert.deepEqual([report.calls, report.locations, report.median_wait_s], [1, 2, 30]);
});

await test('ground that several areas cover counts once', async () => {
  const { origin, stop } = await asReader('--table=outside', '--areas=overlapping');
  const [{ areas, inAnyArea }] = (await data(origin, 'call', { call: 'outside' })).fixes;
  const [report] = await data(origin, 'report', { horizontal: 50, vertical: 3 });
  stop();
  const shares = [...areas.map(({ share }) => share), inAnyArea];
  assert.deepEqual(
    shares.map((share) => share.toFixed(2)),
    ['0.29', '0.29', '0.29'],
  );
  assert.deepEqual([report.routing_checked, report.probable_misroutes], [1, 0]);
});

await test('equal rows with no key are each a call, and are sampled apart', async () => {
  const { origin, stop } = await asReader('--table=one_mast');
  const [report] = await data(origin, 'report', { horizontal: 50, vertical: 3 });
  const heat = await data(origin, 'heat', { zoom: 0, x: 0, y: 0, width: 1, height: 1 });
  const { latest } = await data(origin, 'summary');
  const { fixes } = await data(origin, 'call', { location: latest[0].key });
  stop();
  assert.deepEqual([report.calls, fixes.length, heat.oneIn], [17000, 1, 2]);
  assert.ok(Math.abs(heat.values[0] / 17000 - 1) < 0.05, `${heat.values}`);
});

await test('a good fix is not said to come at once when its order is unknown', async () => {
  const { origin, stop } = await asReader('--table=untimed');
  const [report] = await data(origin, 'report', { horizontal: 50, vertical: 3 });
  stop();
  assert.deepEqual([report.good_at_once, report.good_later, report.good_untimed], [1, 0, 2]);
  assert.deepEqual(report.faults, { 'radius too big': 5 });
});

await test('a unit that reports seldom is shown around each fix', async () => {
  const { origin, stop } = await asReader('--table=seldom');
  const { units } = await data(origin, 'units', { at: '2026-01-01T00:00:10Z', silence: 120 });
  stop();
  assert.deepEqual(
    units.map(({ name }) => name),
    ['pres:van@example.org'],
  );
});

await test('two callers with one name are not joined into a journey', async () => {
  const { units } = await data(origin, 'units', { at: '2026-01-01T00:00:10Z', silence: 120 });
  assert.deepEqual(units.map(({ longitude }) => longitude.toFixed(2)).sort(), ['15.10', '17.00']);
});

await test('a shape that covers the poles spoils no tile, heat map or call', async () => {
  const tile = await fetch(`${origin}/tiles/locations/3/0/0?oneIn=1`);
  assert.equal(tile.status, 200);
  assert.ok((await tile.arrayBuffer()).byteLength > 0);
  const { values } = await data(origin, 'heat', { zoom: 6, x: 0, y: 0, width: 64, height: 64 });
  assert.ok(Math.abs(values.reduce((sum, value) => sum + value) - 8) < 0.02);
  assert.equal((await data(origin, 'call', { call: 'covers the poles' })).fixes.length, 1);
});

await test('a query is cancelled when nobody waits for it', async () => {
  const waiting = async () =>
    (
      await row(
        `SELECT count(*)::integer FROM pg_locks WHERE relation = 'calls'::regclass AND NOT granted`,
      )
    ).count;
  async function until(count) {
    for (let tries = 0; tries < 500 && (await waiting()) !== count; tries++) await sleep(20);
    assert.equal(await waiting(), count);
  }
  await row('BEGIN');
  await row('LOCK calls');
  const asking = new AbortController();
  fetch(`${origin}/data/summary`, asking).catch(() => {});
  await until(1);
  asking.abort();
  await until(0);
  await row('COMMIT');
  assert.equal((await data(origin, 'summary')).count, 8);
});

await test('requests that are not the page’s own are refused', async () => {
  const status = async (path, options) =>
    (await once(request(origin, { path, agent: false, ...options }).end(), 'response'))[0].resume()
      .statusCode;
  assert.equal(await status('/data/overview'), 200);
  assert.equal(await status('/data/overview', { headers: { host: 'example.org' } }), 403);
  assert.equal(
    await status('/data/overview', { headers: { 'sec-fetch-site': 'cross-site' } }),
    403,
  );
  assert.equal(await status('/data/overview', { method: 'POST' }), 405);
  for (const path of [
    '/../server/main.js',
    '/tiles/locations/1/2/0',
    '/tiles/scenery/0/0/0',
    '/data/call?call=x',
  ]) {
    assert.equal(await status(path), 404, path);
  }
  for (const path of [
    'summary?from=soon',
    'summary?area=x',
    'call?location=1;SELECT',
    'heat?zoom=99',
    'report',
  ]) {
    assert.equal(await status(`/data/${path}`), 400, path);
  }
});

await test('a wrong table or option gets a message that says what to do', async () => {
  const mistakes = [
    [['-t', 'absent'], /no table or view absent\.\nThese have a pidflo column: .*calls/],
    [['-t', 'calls; DROP TABLE calls'], /no table or view/],
    [['-t', 'districts'], /no column of type pidflo/],
    [['-t', 'empty'], /no locations yet.*pidflo load/],
    [['-t', 'two'], /--column: given, checked/],
    [['-t', 'private'], /GRANT SELECT/],
    [['-t', 'calls', '--areas=projected'], /SRID 32633.*ST_Transform\(geom::geometry, 4326\)/s],
    [['-t', 'calls', '--areas=mislabelled'], /not in degrees.*ST_SetSRID/s],
    [['-t', 'calls', '--areas=unlabelled'], /no SRID/],
    [['-t', 'calls', '--areas=unsplit'], /antimeridian.*ST_WrapX/s],
    [['-t', 'calls', '--basemap=tiles.png'], /\{z\}/],
    [['-t', 'calls', '-d', 'postgres'], /does not have pidflo/],
    [['-t', 'calls', '-d', 'absent'], /Cannot connect.*--dbname/s],
    [['-t', 'calls', `--port=${new URL(origin).port}`], /another --port/],
  ];
  for (const [args, message] of mistakes) {
    const { status, said, stop } = await asReader(...args);
    stop?.();
    assert.match(said, message);
    assert.equal(status, 2);
  }
});

await test('swapped axes and a table of addresses open with a notice', async () => {
  for (const [args, notice] of [
    [['-t', 'calls', '--areas=swapped'], /swapped/],
    [['-t', 'calls', '--areas=split'], /No area is near/],
    [['-t', 'addresses'], /geocode/],
  ]) {
    const { origin, stop } = await asReader(...args);
    assert.match((await data(origin, 'overview')).notices.join(), notice);
    stop();
  }
});

await test('a time in the hour that clocks repeat names its zone', async () => {
  process.env.TZ = 'America/Chicago';
  const { moment } = await import('../page/words.js');
  const [first, second] = ['06:30', '07:30'].map((time) => moment(`2026-11-01T${time}Z`));
  assert.notEqual(first, second);
});

await test('a connection is described as it is to psql', () => {
  const settings = (...given) =>
    connectionSettings(...given).map(({ host, port, database, user, ssl }) => [
      host,
      port,
      database,
      user,
      Boolean(ssl),
    ]);
  assert.deepEqual(settings("host=/run/pg dbname = 'it\\'s mine'", { PGUSER: 'a', PGHOST: 'db' }), [
    ['/run/pg', 5432, "it's mine", 'a', false],
  ]);
  assert.deepEqual(settings('postgresql://b@db:6000/calls', {}), [
    ['db', 6000, 'calls', 'b', true],
    ['db', 6000, 'calls', 'b', false],
  ]);
  assert.deepEqual(settings('calls', { PGHOST: 'db', PGUSER: 'a', PGSSLMODE: 'require' }), [
    ['db', 5432, 'calls', 'a', true],
  ]);
  assert.throws(() => settings('service=calls', {}), /Service files/);
  assert.throws(() => settings('host=db sslmode=requier', {}), /sslmode/);
});

stop();
await end();
