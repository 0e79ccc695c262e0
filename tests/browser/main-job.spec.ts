import { readFileSync } from 'node:fs';
import { chain, expect, numbered, sharedFile, test } from './support.ts';

const TABLE = chain(400, numbered(6));

test('a dropped file draws a network with no further click', async ({ app, page }) => {
  const text = readFileSync(sharedFile('bfi.csv'), 'utf8');
  await app.visit();
  await app.state('idle');
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'bfi.csv'));
    return transfer;
  }, text);
  await page.dispatchEvent('.drop-zone', 'drop', { dataTransfer });
  await app.done();
  await expect(app.graph).toHaveAccessibleName(/^Network: 2\d variables, \d{3} edges/);
  await expect(page.locator('input[type=file]')).toHaveCount(1);
});

test('the bfi items give the 158 edges that qgraph finds', async ({ app }) => {
  const lines = readFileSync(sharedFile('bfi.csv'), 'utf8').split('\n');
  await app.open('items.csv', lines.map((line) => line.split(',').slice(0, 25).join(',')).join('\n'));
  await app.set('Correlation', 'pearson');
  await app.set('Missing cells', 'listwise');
  await app.done();
  await expect(app.graph).toHaveAccessibleName('Network: 25 variables, 158 edges');
});

test('pasted cells draw a network', async ({ app, page }) => {
  await app.visit();
  await page.evaluate(
    (cells) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', cells);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    TABLE.replaceAll(',', '\t'),
  );
  await app.done();
  await expect(app.graph).toHaveAccessibleName(/^Network: 6 variables/);
});

test('the edge table sorts, shows bootstrap intervals and downloads', async ({ app, page }) => {
  await app.open('chain.csv', TABLE);
  await app.set('How much do weights vary?', true);
  await app.done();
  const rows = await app.rows('Edges');
  const strongest = rows.slice(0, 5);
  expect(strongest.map(([edge]) => edge).sort()).toEqual(['x1 – x2', 'x2 – x3', 'x3 – x4', 'x4 – x5', 'x5 – x6']);
  for (const [, weight, , span = ''] of strongest) {
    const [low = 0, high = 0] = span.split(' to ').map(Number);
    expect(low).toBeGreaterThan(0.2);
    expect([low < Number(weight), Number(weight) < high]).toEqual([true, true]);
  }
  await app.press('Weight');
  expect((await app.rows('Edges')).at(-1)).toEqual(rows[0]);

  const [download] = await Promise.all([page.waitForEvent('download'), app.press('Download CSV')]);
  expect(download.suggestedFilename()).toBe('chain-edges.csv');
  expect(readFileSync(await download.path(), 'utf8')).toContain('x1,x2');
});

test('the slider redraws along the path at once, and its release fixes λ', async ({ app, page }) => {
  await app.open('chain.csv', TABLE);
  const chosen = await app.graph.getAttribute('aria-label');
  const points = (await app.report()).networks[0]?.path?.points ?? [];
  const slider = page.getByLabel('How sparse is the model?');
  await slider.evaluate((input: HTMLInputElement) => {
    input.value = '0';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await expect(app.graph).toHaveAccessibleName('Network: 6 variables, 0 edges');
  await app.state('done');

  await slider.fill('99');
  await app.done();
  const { spec, networks } = await app.report();
  expect(spec.lambda).toBe(points[99]?.lambda);
  expect(networks[0]?.edges).toHaveLength(points[99]?.edges ?? 0);
  await app.press('Choose automatically');
  await app.done();
  await expect(app.graph).toHaveAccessibleName(chosen ?? '');
});

test('pure noise gives an empty network that explains itself and exports', async ({ app, page }) => {
  await app.open('noise.csv', chain(300, numbered(8), { strength: 0 }));
  await expect(app.graph).toHaveAccessibleName('Network: 8 variables, 0 edges');
  await expect(page.getByText('An empty network is a result')).toBeVisible();
  expect(String(await app.export('Figure SVG'))).toContain('>x8</text>');
  expect(
    String(await app.export('Edge list'))
      .trim()
      .split('\n'),
  ).toHaveLength(1);
});

const BAD_FILES: [string, string | Buffer, RegExp][] = [
  ['an empty file', '', /empty/i],
  [
    'a binary file',
    Buffer.from(Array.from({ length: 4000 }, (_, index) => (index * index * 31) % 251)),
    /not a table|binary/i,
  ],
  ['one column', chain(50, ['only']), /only one column.*at least two/],
  ['one row', chain(1, numbered(4)), /row/i],
];

for (const [name, content, message] of BAD_FILES) {
  test(`${name} gets a clear message, and the analysis before it is not lost`, async ({ app, page }) => {
    await app.open('chain.csv', TABLE);
    await app.choose('bad.csv', content);
    await app.state('error');
    await expect(page.getByRole('alert')).toContainText(message);
    await app.press('Back to chain.csv');
    await app.set('Correlation', 'spearman');
    await app.done();
    await expect(app.graph).toHaveAccessibleName(/^Network: 6 variables/);
  });
}
