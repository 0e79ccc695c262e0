import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chain, expect, numbered, ROOT, test } from './support.ts';

const TABLE = chain(300, numbered(5));
const HOSTILE = ['<img src=x onerror=f()>', '=SUM(A1)', '</text><script>f()', 'Сон & "покой"', '睡眠'];

test('hostile headers stay text in the page, the figure and the report', async ({ app, page }) => {
  await app.visit('#bootstrap=20&fdr=0.05&influence=true&pca=true');
  await app.open('<b>names.csv', chain(120, HOSTILE));
  for (const tab of ['Data', 'Edges', 'Variables', 'Matrix', 'Intervals']) {
    await app.tab(tab);
    await expect(page.locator('.view')).toContainText('=SUM(A1)');
    await expect(page.locator('body img, body script, body b')).toHaveCount(0);
  }
  const svg = String(await app.export('Figure SVG'));
  const parsed = await page.evaluate((text) => {
    const figure = new DOMParser().parseFromString(text, 'image/svg+xml');
    const texts = [...figure.querySelectorAll('text')].map((label) => label.textContent);
    return { texts, strays: figure.querySelectorAll('parsererror, script, img').length };
  }, svg);
  expect(parsed.strays).toBe(0);
  // Whether a label takes two lines depends on the machine's fonts.
  for (const text of [...HOSTILE, 'Positive']) expect(parsed.texts.join(' ')).toContain(text);

  const file = test.info().outputPath('report.html');
  writeFileSync(file, await app.export('Report, with methods'));
  await page.goto(pathToFileURL(file).href);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The network of <b>names.csv');
  await expect(page.locator('img, script, b, button, input, select')).toHaveCount(0);
  await expect(page.getByRole('table', { name: 'Edges' })).toContainText(HOSTILE[0] ?? '');
  await expect(page.locator('.methods')).toContainText('graphical lasso');
  await expect(page.getByRole('img', { name: 'The influence of each row' }).locator('circle').nth(119)).toBeAttached();
});

test('the PNG is of print resolution', async ({ app }) => {
  await app.open('chain.csv', TABLE);
  const png = await app.export('Figure PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', Math.round((180 / 25.4) * 600)]);
  // A blank picture of this size packs into far less.
  expect(png.length).toBeGreaterThan(100_000);
});

test('a saved analysis holds data only if asked, and reopens as it was', async ({ app, page }) => {
  await app.visit('#fdr=0.05');
  await app.open('chain.csv', TABLE);
  const [figure, bare, whole] = [
    await app.export('Figure SVG'),
    await app.export('Save the analysis'),
    await app.export('Save it with the data'),
  ];
  expect(JSON.parse(String(bare))).not.toHaveProperty('data');

  await page.reload();
  await app.open('saved.json', bare);
  await expect(page.getByRole('combobox', { name: 'Correlation' })).toBeDisabled();
  expect(String(await app.export('Figure SVG'))).toBe(String(figure));
  await app.open('renamed.csv', TABLE);
  await expect(page.getByRole('combobox', { name: 'Correlation' })).toBeEnabled();
  await expect(page.getByText('300 observations')).toBeVisible();
  await expect(page.getByRole('status')).toBeEmpty();

  await page.reload();
  await app.open('saved.json', whole);
  await app.set('Correlation', 'spearman');
  await app.done();
  expect((await app.report()).spec).toMatchObject({ correlation: 'spearman', fdr: 0.05 });
});

test('format 1 still opens, and says when it is given other data', async ({ app, page }) => {
  await app.open(`${ROOT}tests/browser/format-1.edgewise.json`);
  await expect(app.headline).toContainText('5 edges confirmed');
  await app.choose('other.csv', chain(200, numbered(7)));
  await expect(page.getByRole('status')).toContainText('not the data that the analysis was saved from (chain.csv)');
  await app.done();
  await expect(app.graph).toHaveAccessibleName(/^Network: 7 variables/);
});

test('a damaged or newer analysis is refused in plain words', async ({ app, page }) => {
  const saved = readFileSync(`${ROOT}tests/browser/format-1.edgewise.json`, 'utf8');
  await app.visit();
  for (const [text, message] of [
    [saved.slice(0, 500), /damaged/],
    [saved.replace('"edgewise_analysis":1', '"edgewise_analysis":2'), /newer Edgewise/],
    [saved.replace('"weight":', '"weight":"x","_":'), /results are damaged/],
  ] as const) {
    await app.choose('saved.json', text);
    await expect(page.getByRole('alert')).toContainText(message);
  }
});
