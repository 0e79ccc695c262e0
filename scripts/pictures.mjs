// Makes the pictures in docs/pictures from the site in dist/, by following docs/tutorial.md.
// Arguments choose some: `npm run pictures -- data export`.

import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { serve } from '../bin/server.mjs';
import { ensureBrowser } from './setup.mjs';
import { findProgram, installDebianPackages, root, run, say, stop } from './system.mjs';

const FOLDER = join(root, 'docs/pictures');
const wanted = process.argv.slice(2);

if (!existsSync(join(root, 'dist/index.html'))) stop('there is no site to picture. Run `npm run build` first.');
if (!findProgram('pngquant')) installDebianPackages(['pngquant'], 'Making the pictures');
mkdirSync(FOLDER, { recursive: true });

const server = await serve(join(root, 'dist'));
const site = `http://127.0.0.1:${server.address().port}/`;
// Text without coloured fringes survives the smaller palette.
const browser = await chromium.launch({ executablePath: ensureBrowser('chromium'), args: ['--disable-lcd-text'] });
const page = await browser.newPage({ viewport: { width: 1440, height: 930 }, reducedMotion: 'reduce' });

const finished = () => page.locator('body[data-state=done]').waitFor();
const setting = (label) => page.getByRole('complementary', { name: 'Settings' }).getByLabel(label);
const tab = (name) => page.getByRole('navigation', { name: 'Results' }).getByRole('button', { name }).click();

/** The page once it has stopped changing, since the layout and the charts come after the results. */
async function still() {
  let last;
  for (let tries = 0; tries < 40; tries++) {
    const next = await page.screenshot();
    if (last?.equals(next)) return next;
    last = next;
    await page.waitForTimeout(700);
  }
  throw new Error('the page did not come to rest');
}

async function picture(name) {
  if (wanted.length > 0 && !wanted.includes(name)) return;
  const file = join(FOLDER, `${name}.png`);
  await page.mouse.move(0, 0);
  const input = await still();
  run('pngquant', ['--nofs', '--strip', '--force', '--output', file, '-'], { input, stdio: ['pipe', 2, 2] });
  say(`${name}.png, ${Math.round(statSync(file).size / 1000)} kB`);
}

try {
  await page.goto(site);
  await page.locator('body[data-threads]').waitFor();
  await picture('start');

  await page.locator('input[type=file]').setInputFiles(join(root, 'www/models/gaussian/voters.csv'));
  await finished();
  await picture('network');

  await tab('Data');
  await picture('data');

  await tab('Edges');
  await picture('confirmed');

  await setting('How much do weights vary?').check();
  await finished();
  await tab('Checks');
  await page.getByRole('region', { name: 'Intervals' }).getByLabel('Show').selectOption('drawn');
  await picture('intervals');

  await tab('Network');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await picture('export');

  // The README's picture.
  await page.goto('about:blank');
  await page.goto(`${site}#example=questionnaire`);
  await finished();
  await picture('questionnaire');
} finally {
  await browser.close();
  server.close();
}
