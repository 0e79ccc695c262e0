import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { type App, chain, expect, numbered, ROOT, test } from './support.ts';

/** Counts the bootstrap draws that the engine sets out to make, from its workers' own reports. */
async function watchDraws(page: Page): Promise<() => Promise<number>> {
  await page.addInitScript(() => {
    const seen = { draws: 0 };
    Object.assign(globalThis, { seen });
    globalThis.Worker = class extends Worker {
      constructor(...given: ConstructorParameters<typeof Worker>) {
        super(...given);
        this.addEventListener('message', ({ data: { progress } }) => {
          if (progress?.stage === 'Bootstrapping' && progress.done === 0) seen.draws += progress.total;
        });
      }
    };
  });
  return () => page.evaluate(() => Reflect.get(globalThis, 'seen').draws);
}

async function neverRedraws(app: App, site: string): Promise<void> {
  const { page } = app;
  const draws = await watchDraws(page);
  await app.visit('#bootstrap=1000', site);
  await app.open('chain.csv', chain(200, numbered(6)));
  const first = (await app.report()).bootstrap;
  expect([await draws(), first?.draws]).toEqual([1000, 1000]);

  await app.tab('Variables');
  await app.press('Communities');
  // The second name arrives while the run for the first may still be under way.
  for (const name of ['x1', 'x2']) {
    await page.getByLabel(`Community of ${name}`).fill('Mood');
    await page.keyboard.press('Enter');
  }
  await app.done();
  const { spec, bootstrap: named } = await app.report();
  expect(spec.communities).toMatchObject({ x2: 'Mood' });
  // The bridge measures follow the communities, and all else is as it was.
  const apartFromBridges = (all: typeof first) => ({
    ...all,
    further_centrality: all?.further_centrality?.filter(({ measure }) => !measure.startsWith('bridge')),
  });
  expect(apartFromBridges(named)).toEqual(apartFromBridges(first));
  for (const change of [
    () => app.set('Which edges are real?', 'fdr'),
    () => app.set('Share that may be false', 0.01),
    () => app.set('Which rows drive it?', true),
    () => app.press('Undo'),
  ]) {
    await change();
    await app.done();
  }
  const later = await app.report();
  expect([later.edge_tests?.level, later.influence, later.bootstrap]).toEqual([0.01, undefined, named]);
  expect(await draws()).toBe(1000);

  await app.set('Bootstrap draws', 2000);
  await app.done();
  expect([await draws(), (await app.report()).bootstrap?.draws]).toEqual([2000, 2000]);

  await app.set('Correlation', 'spearman');
  await app.done();
  await app.press('Undo');
  await app.done();
  expect([await draws(), (await app.report()).spec.correlation]).toEqual([4000, 'pearson']);
}

test('a long bootstrap shows its draws as they arrive, and stops with them', async ({ app, page }) => {
  await app.visit('#bootstrap=1000000');
  await app.choose('chain.csv', chain(200, numbered(6)));
  await expect(page.getByText(/of 1,000,000/)).toBeVisible();
  await app.press('Stop here');
  await app.done();
  const stopped = await app.report();
  const draws = stopped.spec.bootstrap ?? 0;
  expect(draws).toBeGreaterThan(3);
  expect(draws).toBeLessThan(1_000_000);
  expect(stopped.bootstrap?.draws).toBe(draws);

  await app.set('Bootstrap draws', 900_000);
  await expect(page.getByRole('button', { name: 'Stop here' })).toBeVisible();
  await app.press('Cancel');
  await app.done();
  expect(await app.report()).toEqual(stopped);
});

test('a finished bootstrap is never drawn again', ({ app }) => neverRedraws(app, app.site));

test('nor is it in the single file, which has no flag to cancel by', ({ app }) =>
  neverRedraws(app, pathToFileURL(`${ROOT}dist/edgewise.html`).href));

test('the notes lead with warnings, and an unused setting goes in one step', async ({ app, page }) => {
  await app.visit('#select=bic&gaussian.gamma=0.1');
  await app.open('chain.csv', chain(200, numbered(12)));
  await app.tab('Notes');
  await expect(page.getByText('1 warning may change your conclusions.')).toBeVisible();
  await app.press('Remove that setting');
  await app.done();
  await expect(page.getByText('Edgewise found nothing to warn of.')).toBeVisible();
  expect((await app.report()).spec).toMatchObject({ select: 'bic', gaussian: { gamma: 0.5 } });
});
