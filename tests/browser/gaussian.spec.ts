import { chain, expect, numbered, sharedFile, test } from './support.ts';

const TABLE = chain(400, ['a1', 'a2', 'a3', 'b1', 'b2', 'b3']);

test('bfi by gender: side by side, fitted jointly, and compared', async ({ app, page }) => {
  await app.open(sharedFile('bfi.csv'));
  await app.set('A network for each group', 'gender');
  await app.done();
  await expect(app.graph).toHaveCount(2);
  await expect(app.graph.last()).toHaveAccessibleName(/gender: 2$/);

  await app.set('Fixed λ', 0.05);
  await app.set('Fit the groups', 'fused');
  await app.done();
  const joint = await app.report();
  expect(joint.networks.map((network) => network.edges.length > 50)).toEqual([true, true]);
  expect(joint.networks[0]?.coupling_lambda).toBeDefined();

  await app.set('Fit the groups', 'separate');
  await app.set('Do the groups differ?', true);
  await app.set('Permutations', 40);
  await app.done();
  await expect(app.headline).toHaveText('How gender: 1 differs from gender: 2');
  await expect(page.getByText('From 40 permutations')).toBeVisible();
  const { comparison } = await app.report();
  const [largest] = await app.rows('Differences');
  expect(largest?.[3]?.replace('−', '')).toBe(comparison?.largest_difference.value.toFixed(3));
});

test('StARS, MCP and a forced edge reach the fit', async ({ app, page }) => {
  await app.open('chain.csv', chain(300, numbered(8)));
  await app.set('How λ is chosen', 'stars');
  await app.set('Shrinking of strong edges', 'mcp');
  await app.done();
  await expect(page.getByRole('img', { name: 'StARS along the λ path' })).toBeVisible();
  await app.set('How λ is chosen', 'bic');
  await app.press('Force out');
  await app.done();
  const { spec, networks } = await app.report();
  expect(spec).toMatchObject({ select: 'bic', penalty: 'mcp' });
  const pairs = networks[0]?.edges.map(({ from, to }) => `${from}-${to}`);
  expect([pairs?.includes('x1-x2'), pairs?.includes('x2-x3')]).toEqual([false, true]);
});

test('centrality, own communities, the heat map and the PCA', async ({ app, page }) => {
  await app.open('chain.csv', TABLE);
  await app.tab('Variables');
  const chart = page.getByRole('img', { name: /^Strength, .*, Betweenness of each variable$/ });
  await expect(chart.locator('circle')).toHaveCount(4 * 6);
  await app.press('Communities');
  await app.press('Group by first letters');
  await app.done();
  await expect(page.getByRole('img', { name: /^Legend: .*; a; b$/ })).toBeVisible();
  await app.press('Table');
  await app.press('Bridge strength');
  expect(
    (await app.rows('Variables'))
      .slice(0, 2)
      .map(([name]) => name)
      .sort(),
  ).toEqual(['a3', 'b1']);

  await app.tab('Matrix');
  await expect(page.getByRole('img', { name: 'Heat map of the weights' })).toContainText('b3');
  await app.tab('PCA');
  await app.press('Map the rows (PCA)');
  await expect(page.getByRole('img', { name: /^The rows on the first/ }).locator('circle')).toHaveCount(400);
  await expect(page.getByRole('img', { name: 'The correlation circle' })).toContainText('Component 2');
});
