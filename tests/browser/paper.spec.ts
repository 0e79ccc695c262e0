import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { chain, expect, numbered, test } from './support.ts';

const DATA = process.env.EDGEWISE_DATA;

const TOPICS = {
  PHQ: 'Interest,Low mood,Sleep,Tiredness,Appetite,Feeling a failure,Concentration,Slow or restless,Thoughts of death or of hurting oneself',
  GAD: 'Nervousness,Cannot stop worrying,Worrying too much,Trouble relaxing,Restlessness,Irritability,Fear',
};
const CODEBOOK = `item,text,scale\n${Object.entries(TOPICS)
  .flatMap(([stem, texts]) =>
    texts.split(',').map((text, at) => `${stem}${at + 1},${text},${stem === 'PHQ' ? 'Depression' : 'Anxiety'}\n`),
  )
  .join('')}`;

test('a questionnaire and its item texts become a paper in four actions', async ({ app }) => {
  test.skip(!DATA, 'needs EDGEWISE_DATA');
  await app.open(`${DATA}/phq9_gad7.csv`);
  await app.open('items.csv', CODEBOOK);
  const zip = await app.export('Everything for a paper');
  await test.info().attach('paper.zip', { body: zip });
  const files = unzipSync(zip);
  const text = (name: string) => strFromU8(files[name] ?? new Uint8Array());

  const captions = text('captions.txt').match(/^Figure \d+/gm) ?? [];
  expect(captions.length).toBeGreaterThanOrEqual(8);
  for (const format of ['svg', 'pdf', 'png']) {
    expect(Object.keys(files).filter((name) => name.endsWith(`.${format}`))).toHaveLength(captions.length);
  }
  // The legend wraps a long text, and does not cut it.
  expect(text('figures/figure-1-network.svg').replace(/(<[^>]*>)+/g, ' ')).toContain(
    'Thoughts of death or of hurting oneself',
  );
  expect(text('figures/figure-1-network.pdf')).toContain('/FontFile2');
  expect(JSON.parse(text('settings.json'))).toMatchObject({
    bootstrap: 1000,
    case_dropping: 1000,
    communities: { GAD1: 'Anxiety' },
  });
  expect([...(files['results/descriptives.csv'] ?? []).slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);

  const word = strFromU8(unzipSync(files['paper.docx'] ?? new Uint8Array())['word/document.xml'] ?? new Uint8Array());
  for (const words of [
    'Methods',
    'graphical lasso',
    'Results',
    'Bridge strength was highest',
    'The CS coefficient was',
    'Table 1',
  ]) {
    expect(word).toContain(words);
  }
  expect(word).not.toMatch(/undefined|NaN/);
});

test('pasted labels and ranges of scales reach the figure, and are saved with the look', async ({ app, page }) => {
  await app.open('chain.csv', chain(300, numbered(5)));
  await app.tab('Variables');
  await page.getByText('Labels', { exact: true }).click();
  await page.getByLabel('Label of x1').evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'Sleep\tSleeping badly\nMood\tFeeling low\n');
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await page.getByRole('combobox', { name: 'To', exact: true }).selectOption({ label: 'Mood' });
  for (const scale of ['Distress', 'Fatigue']) {
    await page.getByLabel('Their scale').fill(scale);
    await app.press('Apply');
  }
  await app.press('Display');
  await page.getByLabel('Greyscale').check();
  await page.keyboard.press('Escape');
  const figure = String(await app.export('Figure SVG'));
  for (const words of ['>Sleep<', 'Feeling low', 'Distress', 'Fatigue']) expect(figure).toContain(words);

  const saved = await app.export('Save the analysis');
  await page.reload();
  await app.open('saved.json', saved);
  expect(String(await app.export('Figure SVG'))).toBe(figure);
});

test('a chart is saved as a figure of the chosen width', async ({ app, page }) => {
  await app.open('chain.csv', chain(300, numbered(5)));
  await app.tab('Variables');
  await page.getByRole('button', { name: 'Save as a figure' }).click();
  await page.getByLabel('Width (mm)').fill('127');
  await page.keyboard.press('Tab');
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('Figure PNG')]);
  expect(readFileSync(await download.path()).readUInt32BE(16)).toBe(3000);
});
