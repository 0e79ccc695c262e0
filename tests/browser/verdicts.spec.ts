// The tests that the page makes unasked, and what it says of gaps, parts of a whole and absent edges.

import { chain, expect, normals, numbered, test } from './support.ts';

test('a table is tested with no click, and the page says what was tested and what is absent', async ({ app, page }) => {
  await app.open('chain.csv', chain(3000, numbered(5)));
  await expect(app.headline).toContainText('4 edges confirmed');
  await expect(page.getByText('6 pairs are shown to be weaker than 0.1.')).toBeVisible();
  await app.tab('Edges');
  await expect(page.getByRole('region', { name: 'Edges' })).toContainText(
    /of the values.*finds most edges from 0.0\d up/,
  );
  expect(String(await app.export("Every pair's verdict")).match(/negligible/g)).toHaveLength(6);

  await app.set('Smallest edge that matters', 0.01);
  await app.done();
  await expect(page.getByText(/6 pairs are undecided.*rows would settle/)).toBeVisible();
  await app.set('Which edges are real?', 'none');
  await app.done();
  expect((await app.report()).edge_tests).toBeUndefined();
});

test('tests that would be slow wait to be asked for', async ({ app }) => {
  await app.visit('#lambda=0.6');
  await app.open('wide.csv', chain(60, numbered(800)));
  await expect(app.headline).toContainText('among 800 variables');
});

test('party and ideology are confirmed in the voters example', async ({ app }) => {
  await app.visit('#example=voters');
  await app.done();
  const pairs = (await app.report()).edge_tests?.edges.filter((edge) => edge.significant);
  expect(pairs?.map(({ from, to }) => `${from}, ${to}`)).toContain('Leans Republican, Is conservative');
});

test('shares are analysed as parts of a whole, and one step undoes it', async ({ app, page }) => {
  const next = normals(3);
  const row = () => {
    const amounts = numbered(8).map(() => Math.exp(next()));
    return amounts.map((amount) => (amount / amounts.reduce((a, b) => a + b)).toFixed(6)).join();
  };
  await app.open('shares.csv', [numbered(8).join(), ...Array.from({ length: 400 }, row)].join('\n'));
  await expect(page.getByRole('button', { name: /parts of a whole$/ })).toBeVisible();
  await expect(app.headline).toContainText('No edge is confirmed');
  await app.set('Are the variables parts of a whole?', 'false');
  await app.done();
  await expect(app.headline).toContainText('because the variables are shares of a whole');
  await app.press('Analyse them as parts of a whole');
  await app.done();
  await expect(app.headline).toContainText('No edge is confirmed');
});

test('gaps that depend on an answer are allowed for, and one step mends the weights too', async ({ app, page }) => {
  const gapped = (line: string) => (Number.parseFloat(line) > 0.3 ? line.replace(/,[^,]*/, ',') : line);
  await app.open('gaps.csv', chain(1500, numbered(4)).split('\n').map(gapped).join('\n'));
  await expect(app.headline).toContainText('3 edges confirmed');
  await app.tab('Notes');
  await expect(page.getByText('The gaps in "x2" depend on "x1"')).toBeVisible();
  await app.press('Use all the observed cells (EM)');
  await app.done();
  expect((await app.report()).spec.missing).toBe('em');
});
