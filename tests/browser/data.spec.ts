// The Data step: what the page shows of a file, and how a misreading is put right.

import { readFile } from 'node:fs/promises';
import { type App, expect, ROOT, test } from './support.ts';

const SCALE = ['Never', 'Rarely', 'Sometimes', 'Often', 'Always'];

/** Sixty rows under a header. `line` gets three related ratings from 1 to 5, and the row's number. */
function table(header: string, line: (a: number, b: number, c: number, row: number) => unknown[]): string {
  const rating = (row: number, noise: number) =>
    1 + Math.min(4, Math.floor(((row * 7) % 10) / 3) + (((row * row + noise * row) % (noise + 4)) % 3));
  const rows = Array.from({ length: 60 }, (_, row) =>
    line(rating(row, 3), rating(row, 7), rating(row, 9), row + 1).join(','),
  );
  return [header, ...rows].join('\n');
}

const SURVEY = table('id,worry,sleep,mood,medal,age', (a, b, c, row) => [
  row,
  row % 20 === 0 ? 99 : a,
  SCALE[b - 1],
  row === 7 ? 'see notes' : c,
  ['gold', 'silver', 'bronze'][row % 3],
  18 + ((row * 13) % 47),
]);

const rail = (app: App) => app.page.getByRole('region', { name: 'Data', exact: true });
const row = (app: App, name: string) =>
  app.page
    .getByRole('table', { name: 'Columns' })
    .getByRole('row')
    .filter({ has: app.page.getByRole('checkbox', { name, exact: true }) });

async function expectNodes(app: App, count: number) {
  await app.done();
  await app.tab('Network');
  await expect(app.graph).toHaveAccessibleName(new RegExp(`^Network: ${count} variables`));
}

test('each column shows its kind, values, gaps and problems, and a code is declared missing in one step', async ({
  app,
}) => {
  await app.open('survey.csv', SURVEY);
  await expect(rail(app)).toContainText('60 observations of 4 variables');
  await app.tab('Data');
  await expect(row(app, 'id')).toContainText('Left out: row numbers or identifiers');
  await expect(row(app, 'sleep').getByRole('combobox')).toHaveValue('ordinal');
  await expect(row(app, 'sleep')).toContainText('Never to Always');
  await expect(row(app, 'sleep').locator('.histogram path')).toHaveAttribute('d', /^(M[^M]+){5}$/);
  await expect(row(app, 'mood')).toContainText('"see notes" in row 7 is not a number');

  await row(app, 'worry').getByRole('button', { name: 'Treat 99 as missing' }).click();
  await expect(row(app, 'worry').getByRole('cell').nth(2)).toHaveText('3');
  await app.done();
  expect((await app.report()).spec.read?.columns).toMatchObject([{ name: 'worry', missing_codes: ['99'] }]);
});

test('columns are chosen, given a kind and put in order', async ({ app }) => {
  await app.open('survey.csv', SURVEY);
  await app.tab('Data');
  await row(app, 'age').getByRole('checkbox').uncheck();
  await row(app, 'medal').getByRole('combobox').selectOption('ordinal');
  await app.press('Move gold down');
  await expect(row(app, 'medal')).toContainText('1 = bronze, 2 = silver, 3 = gold');
  await app.done();
  expect((await app.report()).nodes.map((node) => node.name)).toEqual(['worry', 'sleep', 'mood', 'medal']);
});

test('rows are filtered and values transformed', async ({ app }) => {
  await app.open('survey.csv', SURVEY);
  await app.tab('Data');
  await app.press('Filter and transform');
  await app.page.getByLabel('Column to filter by').fill('medal');
  await app.page.getByLabel('Comparison').selectOption('is-not');
  await app.page.getByLabel('Value to compare with').fill('gold');
  await app.press('Add the filter');
  await app.page.getByLabel('Use the values').selectOption('log');
  await expect(rail(app)).toContainText('The network uses 40 rows');
  await app.done();
  expect((await app.report()).notes.find((note) => note.code === 'logarithm')?.columns).toEqual(['age']);
});

test('a correlation matrix asks for its sample size', async ({ app }) => {
  await app.visit();
  await app.choose('matrix.csv', ',a,b,c\na,1,0.5,0.2\nb,0.5,1,0.4\nc,0.2,0.4,1\n');
  await app.page.getByRole('alert').getByLabel('Observations behind it').fill('200');
  await app.page.keyboard.press('Tab');
  await app.state('done');
  await expectNodes(app, 3);
});

test('genes in rows are transposed in one step', async ({ app }) => {
  await app.open(
    'genes.csv',
    table('gene,s1,s2,s3,s4,s5', (a, b, c, at) => [`G${at}`, a + at / 7, b * 1.3, c + 0.1, (at * 17) % 23, a * b]),
  );
  await rail(app).getByRole('button', { name: 'Transpose the table' }).click();
  await expect(rail(app)).toContainText('5 observations of 60 variables');
});

test('a file that fails to read can be read another way', async ({ app }) => {
  await app.visit();
  await app.choose(
    'odd.csv',
    `x,y,z\n${table('a,b,c,d,e', (a, b, c, at) => (at < 60 ? [a, b, c] : [a, b, c, 1, 2]))}`.replace(
      'x,y,z',
      'x,y,z\n1,2,3\n4,5,6',
    ),
  );
  await expect(app.page.getByRole('alert')).toContainText('Line 4 has 5 cells');
  await app.page.getByText('Change how the file is read').click();
  await app.page.getByLabel('Lines above the header').fill('3');
  await app.page.keyboard.press('Tab');
  await app.state('done');
  await expectNodes(app, 3);
});

test('workbooks and SPSS files give the network of the clean file', async ({ app }) => {
  const networks = [];
  for (const name of ['clean.csv', 'clean.xlsx', 'clean.xls', 'clean.ods', 'clean.zsav']) {
    await app.open(name, await readFile(`${ROOT}tests/reading/fixtures/${name}`));
    networks.push((await app.report()).networks);
  }
  expect(networks[0]?.[0]?.edges.length).toBeGreaterThan(0);
  for (const network of networks) expect(network).toEqual(networks[0]);
});

test('thousands of columns are listed a page at a time, searched and filtered down', async ({ app }) => {
  const cells = (cell: (column: number) => unknown) =>
    Array.from({ length: 6000 }, (_, column) => cell(column)).join(',');
  const rows = Array.from({ length: 30 }, (_, at) =>
    cells((column) => Math.sin((at + 1) * (column + 1) ** 1.5).toFixed(4)),
  );
  await app.visit();
  await app.choose('wide.csv', [cells((column) => `g${column}`), ...rows].join('\n'));
  await app.press('Keep the 100 most variable');
  await app.tab('Data');
  await app.press('Filter and transform');
  const kept = app.page.getByLabel('Keep the most variable');
  await expect(kept).toHaveValue('100');
  await kept.fill('12');
  await app.page.keyboard.press('Tab');
  await app.state('done');
  await expectNodes(app, 12);
  await app.tab('Data');
  expect(await app.rows('Columns')).toHaveLength(100);
  await app.page.getByLabel('Find columns').fill('g5999');
  await expect.poll(async () => (await app.rows('Columns')).map((shown) => shown[0])).toEqual(['g5999']);
});
