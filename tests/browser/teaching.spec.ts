import type { Report } from '#bindings';
import { LESSONS } from '../../www/teach/lessons.ts';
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

/** The sign of the confirmed edge between two variables, or 0. */
function sign({ edge_tests: tests, networks }: Report, ...ends: string[]): number {
  const joins = ({ from, to }: { from: string; to: string }) => ends.includes(from) && ends.includes(to);
  return tests?.edges.find(joins)?.significant ? Math.sign(networks[0]?.edges.find(joins)?.weight ?? 0) : 0;
}

/** The sizes of the true and the false edges in lesson 3, whose hubs are V1, V7 and V13. */
async function widths(app: App) {
  const { edges = [] } = (await app.report()).networks[0] ?? {};
  const place = (name: string) => Number(name.slice(1)) - 1;
  const isTrue = ({ from, to }: { from: string; to: string }) => place(from) % 6 === 0 && place(to) - place(from) < 6;
  const sizes = (wanted: boolean) =>
    edges.filter((edge) => isTrue(edge) === wanted).map(({ weight }) => Math.abs(weight));
  return { weakestTrue: Math.min(...sizes(true)), widestFalse: Math.max(...sizes(false)) };
}

async function choose(app: App, value: string, step: number): Promise<Report> {
  await app.press(value);
  await expect(app.page.getByRole('region', { name: 'Lesson' })).toContainText(`Step ${step} of`);
  await app.done();
  return app.report();
}

test('every example draws with one click, with names and a line on what to notice', async ({ app, page }) => {
  await app.visit();
  const links = await page
    .locator('a[href^="#example="]')
    .evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  expect(links.length).toBeGreaterThan(2);
  for (const link of links) {
    await page.locator(`a[href="${link}"]`).click();
    await app.done();
    await expect(app.graph.first()).toHaveAccessibleName(/^Network: \d+ variables, [1-9]/);
    await expect(page.locator('.notice')).toHaveText(/\w+/);
    expect((await app.report()).nodes.filter(({ name }) => /^V\d/.test(name))).toEqual([]);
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
  await expect(app.graph).toHaveAccessibleName('Network: 6 variables, 5 edges');
});

test('lesson 2: a small λ gives false edges, and a large one misses true ones', async ({ app }) => {
  await app.visit('#lesson=2');
  const [loose, tight, tuned] = [await tally(app), await next(app, 2), await next(app, 3)];
  expect([loose.missed, loose.wrong > 100]).toEqual([0, true]);
  expect([tight.wrong, tight.missed > 5]).toEqual([0, true]);
  expect(tuned.missed + tuned.wrong).toBeLessThan(tight.missed);
  const withRows = async (position: string, rows: number) => {
    const before = await app.headline.innerText();
    await app.page.getByRole('slider', { name: 'Rows' }).fill(position);
    await expect(app.headline).not.toHaveText(before);
    await app.done();
    expect((await app.report()).data.rows).toBe(rows);
    return tally(app);
  };
  expect((await withRows('9', 200)).missed).toBeGreaterThan(5);
  const most = await withRows('19', 5000);
  expect([most.missed, most.wrong > 2]).toEqual([0, true]);
});

test('lesson 3: the false edges are hairlines with many rows and not with few, and testing removes them', async ({
  app,
}) => {
  await app.visit('#lesson=3');
  await app.done();
  expect((await next(app, 2)).wrong).toBeGreaterThan(7);
  const many = await widths(app);
  expect(many.widestFalse).toBeLessThan(0.15 * many.weakestTrue);
  expect((await next(app, 3)).wrong).toBeGreaterThan(7);
  const few = await widths(app);
  expect(few.widestFalse).toBeGreaterThan(0.8 * few.weakestTrue);
  const tested = await next(app, 4);
  expect([tested.found >= 14, tested.wrong <= 1]).toEqual([true, true]);
});

test('lesson 4: one outlier harms the network, and excluding it comes with a caution', async ({ app, page }) => {
  await app.visit('#lesson=4');
  const [clean, spoilt, mended] = [await tally(app), await next(app, 2), await next(app, 3)];
  expect(clean.missed + clean.wrong).toBeLessThan(4);
  expect(spoilt.missed + spoilt.wrong).toBeGreaterThan(7);
  expect([mended.missed, mended.wrong < spoilt.wrong / 2]).toEqual([0, true]);
  await expect(page.getByRole('region', { name: 'Lesson' })).toContainText('report both');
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

test('lesson 6: holding the clinic fixed removes its triangle and keeps the chain', async ({ app }) => {
  await app.visit('#lesson=6');
  await app.done();
  const signs = (report: Report) =>
    ['Income Allergy', 'Income Height', 'Allergy Height', 'Pain Sleep', 'Sleep Mood'].map((pair) =>
      sign(report, ...pair.split(' ')),
    );
  expect(signs(await app.report())).toEqual([1, 1, 1, -1, 1]);
  expect(signs(await choose(app, 'Clinic', 2))).toEqual([0, 0, 0, -1, 1]);
  await expect(app.graph).toHaveAccessibleName('Network: 6 variables, 2 edges');
});

test('lesson 7: an edge changes sign within people', async ({ app }) => {
  await app.visit('#lesson=7');
  await app.done();
  const reports = [await app.report(), await choose(app, 'Within', 2), await choose(app, 'Between', 3)];
  expect(reports.map((report) => sign(report, 'Exercise', 'Pulse'))).toEqual([-1, 1, -1]);
});

test('lesson 8: a collider joins its causes', async ({ app, page }) => {
  await app.visit('#lesson=8');
  await app.done();
  const reports = [await app.report(), await choose(app, 'In the network', 2)];
  expect(reports.map((report) => sign(report, 'Talent', 'Looks'))).toEqual([0, -1]);
  await page.reload();
  await expect(app.graph).toHaveAccessibleName('Network: 5 variables, 5 edges');
});

const SCREENS = { phone: { width: 390, height: 844 }, projector: { width: 1280, height: 720 } };

for (const [screen, size] of Object.entries(SCREENS)) {
  test(`on a ${screen}, every step has its words, its control and its graph in view`, async ({ app, page }) => {
    await page.setViewportSize(size);
    await app.visit();
    for (const link of await page.locator('a[href^="#lesson="]').all()) await expect(link).toBeInViewport({ ratio: 1 });
    await page.getByRole('link', { name: LESSONS[0]?.title }).click();
    for (const { text } of LESSONS.flatMap(({ steps }) => steps)) {
      const words = page.getByText(text);
      await expect(words).toBeInViewport({ ratio: 1 });
      await app.done();
      for (const part of [page.locator('.lesson .controls'), page.locator('.turn'), app.graph]) {
        await expect(part).toBeInViewport({ ratio: 0.99 });
      }
      expect((await page.locator('.panels').boundingBox())?.height).toBeGreaterThan(300);
      const fontSize = await words.evaluate((element) => Number.parseFloat(getComputedStyle(element).fontSize));
      expect(fontSize).toBeGreaterThanOrEqual(screen === 'phone' ? 16 : 22);
      await page.locator('.turn .primary').click();
    }
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Simulation lab');
  });
}
