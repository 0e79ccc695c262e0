import { records } from './binary-records.ts';
import { expect, sharedFile, test } from './support.ts';

for (const [file, variables, edges] of [
  ['house_votes_1984.csv', 16, 42],
  ['epi.csv', 57, 372],
] as const) {
  test(`${file} is recognised as yes/no data and draws`, async ({ app, page }) => {
    await app.open(sharedFile(file));
    await expect(app.graph).toHaveAccessibleName(new RegExp(`^Network: ${variables} variables, ${edges} edges`));
    await expect(page.getByRole('img', { name: /^Legend: .*log odds ratio.*Size: prevalence/ })).toBeVisible();
  });
}

test('odds ratios, a second fit and the exact likelihood', async ({ app, page }) => {
  await app.visit('#missing=listwise');
  await app.open(sharedFile('house_votes_1984.csv'));
  await app.tab('Odds ratios');
  await expect(page.getByRole('img', { name: 'The odds ratio of each edge' }).locator('circle')).toHaveCount(34);
  await expect(page.getByText('A hollow dot is separated')).toBeVisible();
  await app.tab('Edges');
  const [strongest = []] = await app.rows('Edges');
  const ratio = (await app.report()).odds_ratios?.edges.find(({ from, to }) => `${from} – ${to}` === strongest[0]);
  expect(Number.parseFloat(strongest[3] ?? '') / (ratio?.odds_ratio ?? 0)).toBeCloseTo(1, 2);

  await app.set('Keep an edge', 'or');
  await app.tab('Agreement');
  await page.getByLabel('Compare with').selectOption({ label: 'Regressions, both ends agree' });
  await app.done();
  await expect(app.headline).toHaveText('34 edges in both fits');
  await expect(page.getByText('100% of the sparser fit’s edges')).toBeVisible();

  await app.set('Check the approximations', true);
  await app.done();
  expect((await app.rows('Likelihoods')).map(([name]) => name)).toContain('Exact');
});

test('strata, with every check', async ({ app }) => {
  const lines = String(records(3000).csv).trim().split('\n');
  const site = (row: number) => (row === 0 ? 'site' : ['north', 'south'][row % 2]);
  await app.open('strata.csv', lines.map((line, row) => `${line.split(',', 8)},${site(row)}\n`).join(''));
  await app.set('A network for each group', 'site');
  await app.set('Which edges are real?', 'stability');
  await app.set('Which rows drive it?', true);
  await app.set('Do the groups differ?', true);
  await app.set('Permutations', 20);
  await app.set('How much do weights vary?', true);
  await app.set('Bootstrap draws', 20);
  await app.done();
  await expect(app.graph).toHaveCount(2);
  const { spec, bootstrap, stability, influence, comparison } = await app.report();
  expect(spec.model).toBe('binary');
  expect([bootstrap?.failed, stability?.failed, comparison?.failed]).toEqual([0, 0, 0]);
  expect(influence?.rows).toHaveLength(3000);
  await app.set('Which edges are real?', 'fdr');
  await app.done();
  await expect(app.headline).toContainText(/\d+ edges confirmed/);
});

test('three-level items ask how to split', async ({ app }) => {
  const row = (index: number) => `${index % 3},${(index * index) % 3},${Math.floor(index / 7) % 3}\n`;
  await app.open('items.csv', `a,b,c\n${Array.from({ length: 90 }, (_, index) => row(index)).join('')}`);
  await app.set('Kind of network', 'binary');
  await app.state('error');
  await app.press('Count 2 or more as yes');
  await app.done();
  expect((await app.report()).spec.model).toBe('binary');
});

test('the simulated example finds its true network', async ({ app }) => {
  await app.visit('#example=symptoms');
  await app.done();
  await app.tab('Truth');
  await expect(app.headline).toHaveText(/^15 found, 0 missed, [01] false$/);
});

test('the lab draws yes/no data', async ({ app }) => {
  await app.visit('#lab=chain&lab.nodes=8&lab.rows=1000');
  await app.done();
  await app.page.getByLabel('Kind of data').selectOption('binary');
  await expect(app.page.getByRole('img', { name: /^Legend: .*log odds ratio/ })).toBeVisible();
  await expect(app.headline).toHaveText(/^7 found, 0 missed/);
});
