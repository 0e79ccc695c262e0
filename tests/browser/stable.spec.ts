import { readFile } from 'node:fs/promises';
import { chain, expect, normals, sharedFile, test } from './support.ts';

/** The chain a → b → c → d with Cauchy noise, in three sites. At the last, b's noise is four times as wide. */
function shocks(rows: number): string {
  const normal = normals(3);
  const row = (_: unknown, index: number) => {
    const site = ['north', 'south', 'west'][index % 3];
    let value = 0;
    const values = [1, site === 'west' ? 4 : 1, 1, 1].map((scale) => {
      value = 0.7 * value + (scale * normal()) / normal();
      return value.toFixed(4);
    });
    return `${values},${site}\n`;
  };
  return `a,b,c,d,site\n${Array.from({ length: rows }, row).join('')}`;
}

test('heavy tails are noticed, and one click gives arrows with their confidence', async ({ app, page }) => {
  const rail = page.getByRole('complementary', { name: 'Settings' });
  await app.open('normal.csv', chain(1000, ['a', 'b', 'c', 'd']));
  await expect(rail).toContainText('light enough for a Gaussian model');
  await app.open('shocks.csv', shocks(300));
  await expect(rail).toContainText(/The tails are heavy.*α = (0\.9|1\.[01])/);
  await app.press('Switch to “Heavy tails”');
  await app.done();
  await app.tab('Arrows');
  await expect(page.getByText('no common cause is hidden', { exact: true })).toBeVisible();
  await app.press('How sure is each arrow? Run 100 draws');
  await expect(app.headline).toContainText('3 with a firm direction', { timeout: 60_000 });
  const firm = (await app.rows('Confidence in each arrow')).slice(0, 3);
  expect(firm.map(([arc]) => arc).sort()).toEqual(['a → b', 'b → c', 'c → d']);
  await app.tab('Noise');
  for (const [, scale] of await app.rows('Noise of each variable')) expect(Number(scale)).toBeGreaterThan(0.7);
});

test('SGEX names the variable that changed, and cross-validation and forced arcs work', async ({ app, page }) => {
  await app.visit('#model=stable');
  await app.open('shocks.csv', shocks(900));
  await app.set('Does it beat least squares?', true);
  await expect(page.getByText('the heavy-tailed model predicts better than least squares')).toBeVisible({
    timeout: 60_000,
  });
  await app.set('Does it beat least squares?', false);

  await app.set('The arrow from', 'd');
  await app.set(/^into/, 'a');
  await app.press('Require');
  await app.done();
  expect((await app.report()).networks[0]?.edges).toContainEqual(expect.objectContaining({ from: 'd', to: 'a' }));
  await app.press('Free d → a');

  await app.set('A network for each group', 'site');
  await app.set('What differs by group?', true);
  await app.done();
  await expect(page.getByRole('img', { name: /^Heat map by variable and group/ }).locator('svg')).toBeVisible();
  expect((await app.rows('Changes by variable and group'))[0]?.slice(0, 2)).toEqual(['b', 'west']);
  expect(String(await app.export('Changes by group'))).toMatch(/^b,west,1\.[2-5]/m);
});

test('the Sachs and HapMap tables, timed', async ({ app }) => {
  test.skip(!process.env.EDGEWISE_SCALE, 'a measurement: set EDGEWISE_SCALE=1');
  test.setTimeout(900_000);
  const known = String(await readFile(sharedFile('dags/sachs.csv'))).split(/\r?\n/);
  const measure = async (name: string, start: () => Promise<void>) => {
    const began = performance.now();
    await start();
    await app.done();
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    const { networks, stable } = await app.report();
    const tallies = networks.map(({ edges }) => {
      const same = edges.filter(({ from, to }) => known.includes(`${from},${to}`)).length;
      const reversed = edges.filter(({ from, to }) => known.includes(`${to},${from}`)).length;
      return `${edges.length} arcs (${same} as in Sachs, ${reversed} reversed)`;
    });
    console.log(`${name}: ${seconds} s, α ${stable?.networks.map(({ alpha }) => alpha.toFixed(2))}, ${tallies}`);
    expect(stable?.networks.length).toBe(networks.length);
    expect(networks[0]?.edges.length).toBeGreaterThan(0);
  };
  for (const [file, group] of [
    ['sachs.csv', 'condition'],
    ['hapmap_4pop_heavy100.csv', 'population'],
  ] as const) {
    await app.page.goto('about:blank');
    await app.visit(`#model=stable`);
    await measure(file, () => app.choose(sharedFile(file)));
    await measure(`by ${group}`, () => app.set('A network for each group', group));
    await measure('with SGEX', () => app.set('What differs by group?', true));
  }
});
