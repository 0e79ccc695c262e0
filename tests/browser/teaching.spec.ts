import { type App, chain, expect, test } from './support.ts';

async function tally(app: App) {
  await app.done();
  const [found = 0, missed = 0, wrong = 0] = (await app.headline.innerText()).match(/\d+/g)?.map(Number) ?? [];
  return { found, missed, wrong };
}

async function next(app: App, step: number) {
  await app.press('Next');
  await expect(app.page.getByRole('region', { name: 'Lesson' })).toContainText(`Step ${step} of`);
  return tally(app);
}

test('every example draws with one click', async ({ app, page }) => {
  await app.visit();
  const links = await page
    .locator('a[href^="#example="]')
    .evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  expect(links.length).toBeGreaterThan(2);
  for (const link of links) {
    await page.locator(`a[href="${link}"]`).click();
    await app.done();
    await expect(app.graph.first()).toHaveAccessibleName(/^Network: \d+ variables, [1-9]/);
    await page.goBack();
  }
});

test('a link carries the settings, and no data or column name', async ({ app, page }) => {
  await app.open('secret.csv', chain(200, ['secret_a', 'secret_b', 'secret_c']));
  await app.set('Correlation', 'spearman');
  await app.set('Which edges are real?', 'fdr');
  await app.set('Fixed λ', 0.1);
  await app.press('Force out');
  await app.done();
  await app.press('Export');
  await app.press('Copy a link to these settings');
  expect(new URL(page.url()).hash).toBe('#correlation=spearman&lambda=0.1&fdr=0.05');

  await page.reload();
  await expect(page.getByText('This link will analyse your table with')).toBeVisible();
  await app.open('mine.csv', chain(100, ['a', 'b', 'c']));
  expect((await app.report()).spec).toMatchObject({ correlation: 'spearman', lambda: 0.1, fdr: 0.05 });
});

test('in the lab, more rows find more of the truth, and the λ slider is judged live', async ({ app, page }) => {
  await app.visit('#lab=chain&lab.rows=20');
  expect((await tally(app)).missed).toBeGreaterThan(5);
  await page.getByRole('slider', { name: 'Rows' }).fill('15');
  await expect(app.headline).toContainText('19 found, 0 missed');
  await app.done();
  await page.getByLabel('How sparse is the model?').evaluate((input: HTMLInputElement) => {
    input.value = '0';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await expect(app.headline).toHaveText('0 found, 19 missed, 0 false');
});

test('lesson 1: every pair is correlated, and the network is the chain', async ({ app }) => {
  await app.visit('#lesson=1');
  await expect(app.graph).toHaveAccessibleName('Network: 6 variables, 15 edges');
  await app.press('Next');
  await expect(app.graph).toHaveCount(2);
  await expect(app.graph.last()).toHaveAccessibleName(/, 5 edges\. Partial correlations/);
});

test('lesson 2: a small λ gives false edges, and a large one misses true ones', async ({ app }) => {
  await app.visit('#lesson=2');
  const [loose, tight, tuned] = [await tally(app), await next(app, 2), await next(app, 3)];
  expect([loose.missed, loose.wrong > 100]).toEqual([0, true]);
  expect([tight.wrong, tight.missed > 5]).toEqual([0, true]);
  expect(tuned.missed + tuned.wrong).toBeLessThan(tight.missed);
});

test('lesson 3: testing removes the false edges that tuning leaves', async ({ app }) => {
  await app.visit('#lesson=3');
  await app.done();
  const [tuned, tested] = [await next(app, 2), await next(app, 3)];
  expect(tuned.wrong).toBeGreaterThan(7);
  expect([tested.found, tested.wrong <= 1]).toEqual([15, true]);
});

test('lesson 4: one outlier harms the network, and is found', async ({ app }) => {
  await app.visit('#lesson=4');
  const [clean, spoilt] = [await tally(app), await next(app, 2)];
  expect(clean.missed + clean.wrong).toBeLessThan(4);
  expect(spoilt.missed + spoilt.wrong).toBeGreaterThan(7);
  await next(app, 3);
  await expect.poll(async () => (await app.rows('Rows'))[0]?.[0]).toBe('Row 1');
});

test('lesson 5: heavy tails bring false edges, and their own model turns them into directions', async ({ app }) => {
  await app.visit('#lesson=5');
  const [normal, heavy, modelled] = [await tally(app), await next(app, 2), await next(app, 3)];
  expect(normal.missed).toBe(0);
  expect(heavy.wrong).toBeGreaterThan(normal.wrong + 7);
  expect([modelled.found, modelled.wrong <= 1]).toEqual([15, true]);
  expect((await app.report()).networks[0]?.edges.filter((edge) => edge.undecided)).toEqual([]);
  expect((await next(app, 4)).found).toBe(15);
  expect((await app.report()).networks[0]?.edges.filter((edge) => !edge.undecided)).toEqual([]);
});
