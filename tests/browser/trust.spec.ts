import { chain, expect, numbered, sharedFile, test } from './support.ts';

const TABLE = chain(400, numbered(8));

test('one control confirms the real edges and fades the rest', async ({ app, page }) => {
  await app.visit('#lambda=0.01');
  await app.open('chain.csv', TABLE);
  await app.set('Which edges are real?', 'fwer');
  await app.done();
  await expect(app.headline).toContainText('7 edges confirmed');
  await expect(page.getByRole('img', { name: /^Legend: .*Not confirmed/ })).toBeVisible();
  await app.tab('Edges');
  await expect(page.getByRole('img', { name: 'confirmed', exact: true })).toHaveCount(7);
  await app.tab('Intervals');
  await expect(page.getByRole('img', { name: 'An interval for each edge' })).toContainText('x7 – x8');
});

test('the bootstrap sign test offers the draws that it needs', async ({ app, page }) => {
  await app.visit('#fwer=0.05&trust.test=bootstrap-sign&bootstrap=20');
  await app.open('chain.csv', chain(200, numbered(4)));
  await expect(app.headline).toContainText(/^(0 edges|No edge)/);
  await app.tab('Notes');
  await page.getByRole('button', { name: /^Use \d+ draws$/ }).click();
  await app.done();
  await expect(app.headline).toContainText('3 edges passed');
});

test('stability selection draws its paths, and offers the range that meets the bound', async ({ app, page }) => {
  await app.open('chain.csv', chain(400, numbered(20)));
  await app.set('Which edges are real?', 'stability');
  await app.set('Smallest λ for stability', 0.05);
  await app.done();
  await app.tab('Stability');
  await expect(
    page
      .getByRole('img', { name: /^Stability paths/ })
      .locator('path')
      .nth(20),
  ).toBeAttached();
  await app.press(/^Stop at λ/);
  await app.done();
  const { stability } = await app.report();
  expect(stability?.bound_met).toBe(true);
  await expect(app.headline).toContainText(`${stability?.edges.filter((edge) => edge.stable).length} stable edge`);
});

test('the bootstrap compares edges, and case dropping gives its coefficients', async ({ app, page }) => {
  await app.visit('#bootstrap=60&case_dropping=100');
  await app.open('chain.csv', TABLE);
  await app.tab('Intervals');
  await page.getByRole('combobox', { name: 'Show' }).selectOption('strength');
  await expect(page.getByRole('img', { name: 'Which pairs differ' })).toContainText('x8');
  await app.tab('Fewer rows');
  expect((await app.rows('CS coefficients'))[0]).toEqual(['Edge weight', 'at least 0.75', 'Stable']);
});

test('from the Hess file to excluding a row, and undoing it', async ({ app, page }) => {
  await app.visit('#lambda=0.5467337&gaussian.penalize_diagonal=true&correlation=pearson');
  await app.open(sharedFile('hess_breast_cancer.csv'));
  const full = await app.graph.getAttribute('aria-label');
  expect(full).toMatch(/ 16 edges/);
  await app.set('Which rows drive it?', true);
  await app.done();
  await expect(page.getByText('8 rows of 133 are flagged')).toBeVisible();

  await app.press('Edges changed');
  const [name = ''] = (await app.rows('Rows'))[0] ?? [];
  await app.press(name);
  await expect(app.headline).toContainText(`${name}: without it`);
  await expect(page.getByRole('region', { name: 'Selected row' }).locator('dd')).toHaveCount(27);

  await app.press('Exclude this row');
  await app.done();
  const report = await app.report();
  expect([report.spec.exclude_rows, report.data.rows]).toEqual([[Number(name.slice(4))], 132]);
  expect(String(await app.export('Figure SVG'))).toContain('1 row excluded');

  await app.press('Undo');
  await app.done();
  expect((await app.report()).data.rows).toBe(133);
  await expect(app.graph).toHaveAccessibleName(full ?? '');
});

test('scrubbing the removals, and four graphs on one layout', async ({ app, page }) => {
  await app.visit('#lab=chain&lab.nodes=8&lab.rows=80&lab.outliers=2&stable_network=true&stability=20');
  await app.done();
  await app.tab('Removals');
  await page.getByRole('slider', { name: 'Rows removed' }).fill('2');
  await expect(app.headline).toContainText('without the 2 most influential rows');
  await expect(page.getByText(/In order: Row [12], Row [12]\./)).toBeVisible();
  await app.press('Compare graphs');
  await expect(app.graph).toHaveCount(4);
  await app.press('Exclude these rows');
  await app.done();
  expect((await app.report()).spec.exclude_rows).toEqual([1, 2]);
});
