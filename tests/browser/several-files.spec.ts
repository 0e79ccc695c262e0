import { analyze, bundle } from 'edgewise';
import { type App, chain, expect, numbered, test } from './support.ts';

const ROWS = 120;
const withIds = (csv: string, prefix = 'p') =>
  csv
    .replace(/^(?=.)/gm, '\0')
    .split('\0')
    .slice(1)
    .map((line, row) => `${row ? prefix + row : 'id'},${line}`)
    .join('');

const FILES = {
  'scores.csv': withIds(chain(ROWS, numbered(5))),
  'sites.csv': `id,site\n${Array.from({ length: ROWS }, (_, row) => `p${ROWS - row},${row % 2 ? 'north' : 'south'}\n`).join('')}`,
  'codebook.csv': `variable,label\n${['Sleep', 'Energy', 'Focus', 'Mood', 'Worry'].map((label, at) => `x${at + 1},${label}\n`).join('')}`,
  'other.csv': chain(80, ['a', 'b', 'c']),
};
type Name = keyof typeof FILES;

async function drop(app: App, ...names: Name[]): Promise<void> {
  await app.page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const { name, text } of files) dataTransfer.items.add(new File([text], name));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    names.map((name) => ({ name, text: FILES[name] })),
  );
  for (const name of names) await expect(app.page.getByRole('heading', { level: 1 })).toContainText(name);
}

test('a table and its metadata, chosen at once, give the Report of the same bundle in a program', async ({
  app,
  page,
}) => {
  await app.visit();
  const files = (['sites.csv', 'scores.csv'] as const).map((name) => ({
    name,
    mimeType: '',
    buffer: Buffer.from(FILES[name]),
  }));
  await page.locator('input[type=file]').setInputFiles(files);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('scores.csv with sites.csv');
  await app.done();
  await app.set('A network for each group', 'site');
  await expect(app.graph).toHaveCount(2);
  await app.done();
  const report = await app.report();
  const table = await bundle({ 'scores.csv': FILES['scores.csv'], 'sites.csv': FILES['sites.csv'] });
  const { data, networks } = await analyze(table, report.spec);
  expect([report.data, report.networks]).toEqual([data, networks]);
});

test('files dropped one after the other keep the settings, also after saving', async ({ app, page }) => {
  await app.open('scores.csv', FILES['scores.csv']);
  await app.set('Correlation', 'spearman');
  await app.done();
  await drop(app, 'sites.csv');
  await app.done();
  await app.set('A network for each group', 'site');
  await app.done();
  const saved = await app.export('Save it with the data');

  await page.reload();
  await app.open('scores.edgewise.json', saved);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('scores.csv with sites.csv');
  await drop(app, 'codebook.csv');
  await app.done();
  const { spec, nodes } = await app.report();
  expect(spec).toMatchObject({ correlation: 'spearman', group: 'site' });
  expect(nodes.map(({ label }) => label)).toContain('Worry');
});

test('metadata that came first joins the table that follows', async ({ app, page }) => {
  await app.visit();
  await drop(app, 'sites.csv');
  await drop(app, 'scores.csv');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('scores.csv with sites.csv');
  await app.done();
});

test('unrelated tables open side by side, or offer a choice when they come together', async ({ app, page }) => {
  await app.open('scores.csv', FILES['scores.csv']);
  await drop(app, 'other.csv');
  await expect(app.graph).toHaveAccessibleName(/^Network: 3 variables/);
  await page.goBack();
  await expect(app.graph).toHaveAccessibleName(/^Network: 5 variables/);

  await page.getByRole('button', { name: 'Edgewise' }).click();
  await drop(app, 'scores.csv', 'other.csv');
  await expect(page.getByRole('alert')).toContainText('several tables');
  await app.press('Read other.csv');
  await expect(app.graph).toHaveAccessibleName(/^Network: 3 variables/);
});

test('a second correlation matrix becomes a group', async ({ app }) => {
  const matrix = (r: number) => `,a,b,c\na,1,${r},0.1\nb,${r},1,0.4\nc,0.1,0.4,1\n`;
  await app.visit();
  await app.choose('old.csv', matrix(0.3));
  await app.state('error');
  await app.choose('young.csv', matrix(0.5));
  await app.state('error');
  await app.set('Observations behind old.csv', 300);
  await app.set('Observations behind young.csv', 200);
  await expect(app.graph).toHaveCount(2);
  await app.done();
  expect((await app.report()).networks.map(({ rows }) => rows)).toEqual([300, 200]);
});
