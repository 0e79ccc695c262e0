// Playwright drives only its own build of Firefox, so the stock one is driven by Puppeteer.

import { pathToFileURL } from 'node:url';
import { analyze } from 'edgewise';
import puppeteer from 'puppeteer-core';
import { ensureBrowser } from '../../scripts/setup.mjs';
import { chain, expect, numbered, ROOT, test } from './support.ts';

const TABLE = chain(400, numbered(10));

test('the main job runs in Firefox, on threads and from the single file, with the same Report', async ({ site }) => {
  const expected = await analyze(TABLE, { bootstrap: 30, fdr: 0.05 });
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: ensureBrowser('firefox'),
    timeout: 120_000,
  });
  try {
    for (const [address, threads] of [
      [`${site}?threads=2`, 2],
      [pathToFileURL(`${ROOT}dist/edgewise.html`).href, 1],
    ]) {
      const page = await browser.newPage();
      page.setDefaultTimeout(120_000);
      await page.goto(`${address}#bootstrap=30`);
      await page.waitForSelector(`body[data-threads="${threads}"]`);
      await page.evaluate((text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], 'chain.csv'));
        dispatchEvent(new DragEvent('drop', { dataTransfer }));
      }, TABLE);
      await page.waitForSelector('body[data-state="done"] [aria-label^="Network: 10 variables"]');

      await page.click('.menu > button');
      const item = await page.waitForSelector('::-p-text(All results)');
      const json = await item?.evaluate(
        (button) =>
          new Promise<string>((resolve) => {
            // Takes the download before it reaches the disk.
            URL.createObjectURL = (blob) => {
              resolve((blob as Blob).text());
              return '';
            };
            HTMLAnchorElement.prototype.click = () => undefined;
            (button as HTMLElement).click();
          }),
      );
      expect(JSON.parse(json ?? '')).toEqual(expected);
    }
  } finally {
    await browser.close();
  }
});
