import { expect, normals, numbered, test } from './support.ts';

const text = (rows: (string | number)[][]) =>
  rows
    .map((cells) => `${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(3) : cell)).join(',')}\n`)
    .join('');

/** A chain of five variables at some level. One that is broken lacks the edge x2–x3. */
function chainRow(normal: () => number, level: number, broken = false): number[] {
  let value = 0;
  return numbered(5).map((_, node) => {
    value = (broken && node === 2 ? 0 : 0.7) * value + normal();
    return level + value;
  });
}

test('of three groups at different levels, the one with another network is found', async ({ app, page }) => {
  const normal = normals(1);
  const group = (name: string, level: number, broken = false) =>
    Array.from({ length: 300 }, () => [...chainRow(normal, level, broken), name]);
  await app.open(
    'clinics.csv',
    text([[...numbered(5), 'sample'], ...group('control', 0), ...group('patient', 2), ...group('relative', 1, true)]),
  );
  await app.set('A network for each group', 'sample');
  await app.set('Do the groups differ?', true);
  await app.set('Permutations', 199);
  await app.done();
  await expect(page.getByText(/^The 3 networks differ: .*between \w+ and relative/)).toBeVisible();
  await expect(page.getByText(/kept its own levels.*none can be below 0\.005/)).toBeVisible();
  expect((await app.rows('Differences'))[0]?.[0]).toBe('x2 – x3');
  await app.press('Centrality');
  expect(
    (await app.rows('Differences in centrality'))
      .slice(0, 2)
      .map((row) => row[0])
      .sort(),
  ).toEqual(['x2', 'x3']);
  await app.press('Overall');
  expect((await app.rows('Pairs of groups')).map((row) => row[3]?.includes('✓'))).toEqual([false, true, true]);

  await app.press('Make 1000 permutations');
  await app.done();
  await expect(page.getByText('From 1,000 permutations')).toBeVisible();
  await app.set(/^Compare\s*$/, 'control');
  await app.done();
  await expect(page.getByText(/^There is no clear sign that the networks differ/)).toBeVisible();
});

test('a wide table is offered by occasion, and compared in pairs', async ({ app, page }) => {
  const normal = normals(2);
  const names = ['_pre', '_post'].flatMap((ending) => numbered(5).map((name) => name + ending));
  const rows = Array.from({ length: 200 }, () => [...chainRow(normal, 1), ...chainRow(normal, 0, true)]);
  await app.open('trial.csv', text([names, ...rows]));
  await app.set('A network for each group', 'By occasion (_pre, _post)');
  await app.done();
  await expect(app.graph).toHaveCount(2);
  await expect(app.graph.first()).toHaveAccessibleName(/^Network: 5 variables/);
  await app.set('Do the groups differ?', true);
  await app.set('Permutations', 99);
  await app.done();
  await expect(page.getByText('within each of 200 people')).toBeVisible();
  await expect(page.getByText(/^The networks differ/)).toBeVisible();
  await app.press('Take the groups as independent');
  await app.done();
  expect((await app.report()).comparison?.paired).toBe(0);
});

test('twins are merged in one step, and the dimensions recur', async ({ app, page }) => {
  const normal = normals(3);
  const row = () => {
    const scales = [normal(), normal()].flatMap((trait) => numbered(4).map(() => trait + normal()));
    return [...scales, (scales[0] ?? 0) + 0.2 * normal()];
  };
  await app.open('scales.csv', text([[...numbered(8), 'twin'], ...Array.from({ length: 400 }, row)]));
  await app.tab('Variables');
  await app.press('Communities');
  const pairs = page.getByRole('table', { name: 'Redundant pairs' });
  await pairs
    .getByRole('row', { name: /x1 – twin/ })
    .getByRole('button', { name: 'Merge them' })
    .click();
  await app.done();
  await expect(app.graph).toHaveAccessibleName(/^Network: 8 variables/);
  await page.getByLabel('Find communities by').filter({ visible: true }).selectOption('walktrap');
  await app.done();
  await app.press('See how often they recur');
  await app.done();
  await expect(page.getByText(/^The bootstrap finds 2 communities in (100|9\d)% of its draws/)).toBeVisible();
  await expect(page.getByRole('img', { name: 'Stability of each variable in its community' })).toContainText('x1+twin');
  expect((await app.report()).spec).toMatchObject({
    community_method: 'walktrap',
    prepare: { merge: [['x1', 'twin']] },
  });
});
