import type { Page } from '@playwright/test';
import { type App, chain, expect, host, numbered, test } from './support.ts';

const TABLE = chain(1500, numbered(30));

test.use({ serviceWorkers: 'block' });

/** Notes which workers report progress, and how often the page's own timer fires meanwhile. */
async function watchWorkers(page: Page) {
  await page.addInitScript(() => {
    const seen = { busy: new Set<Worker>(), ticksWhileRunning: 0 };
    Object.assign(globalThis, { seen });
    globalThis.Worker = class extends Worker {
      constructor(address: string) {
        super(address);
        this.addEventListener('message', ({ data }) => {
          if (/bootstrap/i.test(data.progress?.stage) && data.progress.done > 0) seen.busy.add(this);
        });
      }
    } as typeof Worker;
    setInterval(() => {
      if (seen.busy.size > 0 && document.body.dataset.state === 'running') seen.ticksWhileRunning++;
    }, 10);
  });
  return () =>
    page.evaluate<{ busy: number; ticks: number }>('({ busy: seen.busy.size, ticks: seen.ticksWhileRunning })');
}

async function cancelThenRun(app: App, page: Page) {
  await app.open('chain.csv', TABLE);
  await app.set('How much do weights vary?', true);
  await app.set('Bootstrap draws', 50_000);
  // The count leaves out the draws that the first run had finished.
  await expect(page.getByText(/of (49,\d{3}|50,000) · about .* left/)).toBeVisible();
  // The page answers while the engine works.
  await app.graph.press('ArrowRight');
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('x1');
  await app.press('Cancel');
  await app.state('done');

  await app.set('How much do weights vary?', true);
  await app.set('Bootstrap draws', 20);
  await app.done();
  expect((await app.report()).bootstrap?.draws).toBe(20);
}

test('a 1000-draw bootstrap runs on two pool threads while the page stays responsive', async ({ app, page }) => {
  const seen = await watchWorkers(page);
  await app.visit('?threads=2');
  await expect(page.locator('body')).toHaveAttribute('data-threads', '2');
  await app.open('chain.csv', TABLE);
  await app.set('How much do weights vary?', true);
  await app.done();
  expect((await app.report()).bootstrap).toMatchObject({ draws: 1000, failed: 0 });
  const { busy, ticks } = await seen();
  expect(busy).toBe(2);
  expect(ticks).toBeGreaterThan(5);
});

test('cancelling works, and the next run succeeds', async ({ app, page }) => {
  await app.visit('?threads=2');
  await cancelThenRun(app, page);
});

test('without isolation it runs on one thread, says so, and can still be cancelled', async ({ app, page }) => {
  const plain = await host('dist', { headers: {} });
  await app.visit('', plain.address);
  await expect(page.locator('body')).toHaveAttribute('data-threads', '1');
  await cancelThenRun(app, page);
  await expect(page.getByText(/on one thread\. .*cannot use more/)).toBeVisible();
  plain.close();
});

test('the Report is byte-identical on one and two threads, and without isolation', async ({ app }) => {
  const plain = await host('dist', { headers: {} });
  const reports: string[] = [];
  for (const [site, query] of [
    [app.site, '?threads=1'],
    [app.site, '?threads=2'],
    [plain.address, ''],
  ]) {
    await app.visit(`${query}#bootstrap=40`, site);
    await app.open('chain.csv', TABLE);
    reports.push(String(await app.export('All results')));
  }
  plain.close();
  expect(JSON.parse(reports[0] ?? '').bootstrap.draws).toBe(40);
  expect(new Set(reports).size).toBe(1);
});

test('a panic on a pool thread shows an error, keeps the data and leaves the app usable', async ({ app, page }) => {
  await app.visit('?threads=2');
  await app.open('chain.csv', TABLE);
  // The pool's workers never answer, and the order of the list is not promised.
  await Promise.any(page.workers().map((worker) => worker.evaluate('armPanic()')));
  await app.set('How much do weights vary?', true);
  await app.state('error');
  await expect(page.getByRole('alert')).toContainText(/fault of its own.*pool thread Some\(\d\)/s);
  await expect(app.graph).toHaveAccessibleName(/^Network: 30 variables/);

  await app.set('Bootstrap draws', 20);
  await app.done();
  expect((await app.report()).bootstrap?.draws).toBe(20);
  await expect(page.locator('body')).toHaveAttribute('data-threads', '2');
});

test('analyze works in a browser, with the Report that Node gives', async ({ page }) => {
  const library = await host('lib');
  await page.goto(`${library.address}browser.js`);
  const inBrowser = await page.evaluate(async (table) => {
    const { analyze } = await import(location.href);
    return JSON.stringify(await analyze(table, { bootstrap: 10 }, { threads: 2 }));
  }, TABLE);
  library.close();
  const { analyze } = await import('edgewise');
  expect(inBrowser).toBe(JSON.stringify(await analyze(TABLE, { bootstrap: 10 })));
});
