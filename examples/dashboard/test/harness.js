// What the tests and the benchmark share. The PG* variables name a server that they may write to.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { chromium } from 'playwright-core';

const MAIN = fileURLToPath(new URL('../server/main.js', import.meta.url));
const SCREENSHOTS = fileURLToPath(new URL('../../../build/dashboard/', import.meta.url));

export const DESKTOP = { width: 1360, height: 800 };
export const PHONE = { width: 360, height: 740 };

/** Gives `origin` once it listens. If it ends first, gives its `status` and what it `said`. */
export async function startDashboard(...args) {
  const server = spawn(process.execPath, [MAIN, '--port=0', ...args]);
  const stop = () => server.kill();
  process.setMaxListeners(0).on('exit', stop);
  let said = '';
  server.stderr.on('data', (text) => (said += text));
  const [first] = await Promise.race([once(server.stdout, 'data'), once(server, 'close')]);
  const origin = /http:\S+(?=\/)/.exec(first)?.[0];
  return origin ? { origin, stop, said } : { status: first, said };
}

export async function connect(database) {
  const client = new pg.Client({ database });
  await client.connect();
  const rows = async (sql, ...values) => (await client.query(sql, values)).rows;
  return { rows, row: async (...query) => (await rows(...query))[0], end: () => client.end() };
}

export const launchBrowser = () =>
  chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ['--enable-unsafe-swiftshader', '--disable-quic'],
  });

/** Waits until the count has come, and the map has drawn all that it asked for. */
export async function settled(page) {
  await page.locator('#count', { hasText: 'location' }).waitFor();
  await page.evaluate(async () => {
    const { map } = await import('/main.js');
    while (document.querySelector('[aria-busy]') || !map.loaded() || map.isMoving()) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    await new Promise(requestAnimationFrame);
  });
}

/** Runs `body` on a page, and fails on any error or any request to another host. */
export async function withPage(browser, address, body, options = {}) {
  const page = await browser.newPage({
    viewport: DESKTOP,
    locale: 'en-US',
    timezoneId: 'UTC',
    ...options,
  });
  const { origin } = new URL(address);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.url().includes(origin) || problems.push(request.url()));
  try {
    await page.goto(address);
    await settled(page);
    await body(page);
    assert.equal(await page.locator('#problem').textContent(), '');
    assert.deepEqual(problems, []);
  } finally {
    await page.close();
  }
}

export async function drawn(page, layer) {
  await settled(page);
  return page.evaluate(async (id) => {
    const { map } = await import('/main.js');
    map.triggerRepaint();
    await map.once('idle');
    return map.queryRenderedFeatures({ layers: [id] }).map((feature) => feature.toJSON());
  }, layer);
}

export const drawnValues = async (page, layer, property) =>
  new Set((await drawn(page, layer)).map(({ properties }) => properties[property]));

export const viewOf = (page) =>
  page.evaluate(async () => (await import('/main.js')).map.getBounds().toArray().flat());

export const screenshot = (page, name) => page.screenshot({ path: `${SCREENSHOTS}${name}.png` });

export async function data(origin, name, parameters = {}) {
  const response = await fetch(`${origin}/data/${name}?${new URLSearchParams(parameters)}`);
  assert.equal(response.status, 200, await response.clone().text());
  return response.json();
}
