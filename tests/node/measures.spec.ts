import { expect, test } from '@playwright/test';
import { analyze } from 'edgewise';
import { chain, numbered } from '../browser/tables.ts';

test('descriptives are those of pandas, and count what is missing', async () => {
  const report = await analyze('a,b\n1.5,1\n2.25,2\n2,1\n3,3\n9,2\n4.5,3\n0.5,1\n,2\n');
  const [a, b] = report.descriptives ?? [];
  // pandas.Series([1.5, 2.25, 2, 3, 9, 4.5, 0.5]).agg(["mean", "std", "skew", "kurt"])
  for (const [at, value] of [a?.mean, a?.sd, a?.skewness, a?.kurtosis].entries()) {
    expect(value).toBeCloseTo([3.25, 2.8247418761, 1.6867919857, 3.1435036029][at] ?? 0, 9);
  }
  expect([a?.n, a?.missing, b?.counts]).toEqual([
    7,
    1,
    [
      ['1', 3],
      ['2', 3],
      ['3', 2],
    ],
  ]);
});

test('degree counts the edges, and the eigenvector is one of the absolute weights', async () => {
  const [network] = (await analyze(chain(300, numbered(7)))).networks;
  const places = network?.centrality ?? [];
  const valueAt = (name: string) => places.find(({ node }) => node === name)?.eigenvector ?? 0;
  const ratios = places.map(({ node, degree }) => {
    const own = network?.edges.filter(({ from, to }) => from === node || to === node) ?? [];
    expect(degree).toBe(own.length);
    const pulls = own.map(({ from, to, weight }) => Math.abs(weight) * valueAt(from === node ? to : from));
    return pulls.reduce((sum, pull) => sum + pull) / valueAt(node);
  });
  expect(Math.max(...ratios) - Math.min(...ratios)).toBeLessThan(1e-6);
  expect(Math.max(...places.map(({ node }) => valueAt(node)))).toBe(1);
});
