import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { App, chain, expect, host, numbered, ROOT, test } from './support.ts';

const TABLE = chain(300, numbered(6));

/** Run in a page or a worker: whether a request to this address is let out. */
const reaches = (address: string) =>
  fetch(address, { mode: 'no-cors' }).then(
    () => true,
    () => false,
  );

test('the policy stops the page and its worker from reaching another origin, with no help from the host', async ({
  browser,
}) => {
  const [site, other] = [await host('dist', { headers: {} }), await host('dist', { headers: {} })];
  const context = await browser.newContext({ serviceWorkers: 'block' });
  const page = await context.newPage();
  await page.goto(site.address);
  await expect(page.locator('body')).toHaveAttribute('data-threads', '1');
  const [worker] = page.workers();
  expect(await worker?.evaluate(reaches, site.address)).toBe(true);
  expect([await page.evaluate(reaches, other.address), await worker?.evaluate(reaches, other.address)]).toEqual([
    false,
    false,
  ]);

  await page.goto(pathToFileURL(`${ROOT}dist/edgewise.html`).href);
  await expect(page.locator('body')).toHaveAttribute('data-threads', '1');
  expect([
    await page.evaluate(reaches, site.address),
    await page.workers().at(-1)?.evaluate(reaches, site.address),
  ]).toEqual([false, false]);
  await context.close();
  site.close();
  other.close();
});

test("nothing is stored but the site's own files", async ({ app, page, context }) => {
  await app.open('chain.csv', TABLE);
  await app.export('Edge list');
  const stored = await page.evaluate(async () => {
    await navigator.serviceWorker.ready;
    const kept = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    const files = kept.flat().map((request) => new URL(request.url).pathname);
    return { items: localStorage.length + sessionStorage.length + (await indexedDB.databases()).length, files };
  });
  expect([stored.items, await context.cookies()]).toEqual([0, []]);
  expect(stored.files.filter((path) => !path.startsWith('/assets/'))).toEqual(['/index.html']);
});

test('on a host without headers, under a sub-path, it gets threads and then works offline', async ({ app, page }) => {
  const site = await host('dist', { base: '/course/edgewise/', headers: {} });
  await page.goto(`${site.address}?threads=2`);
  await expect(page.locator('body')).toHaveAttribute('data-threads', '2');
  site.close();

  await page.reload();
  await expect(page.locator('body')).toHaveAttribute('data-threads', '2');
  await page.getByRole('link', { name: /Voters in 1996/ }).click();
  await app.done();
  await app.tab('Matrix');
  await expect(page.getByRole('img', { name: 'Heat map of the weights' })).toContainText('Income');
  await app.press('Help');
  await app.press('Tutorial');
  await expect(page.getByRole('dialog', { name: 'Help' })).toContainText('Read the network');
  await app.visit('?threads=2#lesson=8', site.address);
  await expect(app.graph).toHaveAccessibleName('Network: 4 variables, 2 edges');
});

test('a new release does not strand an open tab', async ({ page, site: usual }) => {
  // The made-up release below asks for addresses that the usual checks would not allow.
  const app = new App(page, usual);
  const folder = test.info().outputPath('site');
  cpSync(`${ROOT}dist`, folder, { recursive: true });
  const site = await host(folder);
  await app.visit('', site.address);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);

  // The next release has none of this one's files.
  rmSync(join(folder, 'assets'), { recursive: true });
  const script = join(folder, 'service-worker.js');
  writeFileSync(
    script,
    readFileSync(script, 'utf8')
      .replace(/\b[0-9a-f]{16}\b/, 'next')
      .replace(/assets\/[\w.-]+/g, '?$&'),
  );
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null)).toBe(true);

  await app.open('chain.csv', TABLE);
  await app.tab('Matrix');
  await expect(page.getByRole('img', { name: 'Heat map of the weights' })).toContainText('x6');
  await expect(page.getByRole('status')).toContainText('A new release of Edgewise is waiting. Save or keep your work');
  await expect(page.getByRole('button', { name: 'Update' })).toBeDisabled();
  site.close();
});

test('a waiting release takes over at a press, once no other tab needs the old one', async ({ app, page, context }) => {
  const folder = test.info().outputPath('site');
  cpSync(`${ROOT}dist`, folder, { recursive: true });
  const site = await host(folder);
  await app.visit('', site.address);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
  const other = await context.newPage();
  await other.goto(site.address);
  const edit = (name: string, from: RegExp, to: string) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(from, to));
  edit('service-worker.js', /\b[0-9a-f]{16}\b/, 'next');
  edit('index.html', /<title>Edgewise/, '<title>The next Edgewise');
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await app.press('Update');
  await expect(page.getByRole('status')).toContainText('Close its other tabs first');
  await other.close();
  await expect(async () => {
    await page
      .getByRole('button', { name: 'Update' })
      .click({ timeout: 1000 })
      .catch(() => undefined);
    expect(await page.title()).toBe('The next Edgewise');
  }).toPass();
  site.close();
});

test("when another program takes the port on the user's machine, the service worker steps aside", async ({ page }) => {
  const folder = test.info().outputPath('site');
  cpSync(`${ROOT}dist`, folder, { recursive: true });
  const site = await host(folder);
  await page.goto(site.address);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
  writeFileSync(join(folder, 'index.html'), '<title>Another project</title>');
  await page.reload();
  await expect(page).toHaveTitle('Another project');
  const left = await page.evaluate(async () => [await navigator.serviceWorker.getRegistrations(), await caches.keys()]);
  expect(left).toEqual([[], []]);
  site.close();
});

test('the single file does the whole job from disk, with no request', async ({ app, page }) => {
  const address = pathToFileURL(`${ROOT}dist/edgewise.html`).href;
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await app.visit('', address);
  await page.getByRole('link', { name: /Penguins/ }).click();
  await expect(app.graph).toHaveCount(3);
  await app.open('chain.csv', TABLE);
  await app.set('Which edges are real?', 'fwer');
  await app.done();
  expect(String(await app.export('Report, with methods'))).toContain('5 edges confirmed');
  expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([address]);
});
