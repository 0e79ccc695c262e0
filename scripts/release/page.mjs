// Records a release's page: the analyses that it saves, and what its links open.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { ensureBrowser } from '../setup.mjs';
import { writeFiles } from './native.mjs';
import { LINKS, SAVED } from './visits.mjs';

async function finished(page) {
  await page.locator('body:is([data-state=done], [data-state=error])').waitFor();
  const failures = await page.locator('.status.failed').allTextContents();
  if (failures.length > 0) throw new Error(`${page.url()}: ${failures}`);
  // A lesson draws its own picture after the run.
  await page.waitForTimeout(1000);
}

async function exported(page, item) {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.locator('.menu').getByRole('button', { name: item }).click(),
  ]);
  return readFile(await download.path(), 'utf8');
}

const graphNames = (page) =>
  page.getByRole('img', { name: /^Network: / }).evaluateAll((all) => all.map((graph) => graph.ariaLabel));

async function record(visit) {
  const [files, saved, links] = [{}, [], []];
  for (const [name, { table, link, choose = {} }] of Object.entries(SAVED)) {
    const page = await visit(link, table);
    for (const [label, value] of Object.entries(choose)) {
      await page.getByRole('combobox', { name: label }).selectOption(value);
      await finished(page);
    }
    const [bare, whole] = [`${name}.edgewise.json`, `${name}-with-data.edgewise.json`];
    files[bare] = await exported(page, 'Save the analysis');
    files[whole] = await exported(page, 'Save it with the data');
    const titles = await page.getByRole('navigation', { name: 'Results' }).getByRole('button').allTextContents();
    // The title of Notes ends in their number.
    const tabs = titles.map((title) => title.replace(/\d+$/, ''));
    saved.push({ bare, whole, table, graphs: await graphNames(page), tabs });
    await page.close();
  }
  for (const { link, table } of LINKS) {
    const page = await visit(link, table);
    const { spec, data } = JSON.parse(await exported(page, 'All results'));
    links.push({ link, table, graphs: await graphNames(page), spec, data });
    await page.close();
  }
  return { ...files, 'index.json': `${JSON.stringify({ saved, links })}\n` };
}

export async function recordPage(release, target) {
  const { serve } = await import(pathToFileURL(join(release.checkout, 'bin/server.mjs')));
  const server = await serve(join(release.checkout, 'dist'), {});
  const browser = await chromium.launch({ executablePath: ensureBrowser('chromium') });
  async function visit(link, table) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    await page.goto(`http://127.0.0.1:${server.address().port}/${link}`);
    await page.locator('body[data-threads]').waitFor();
    if (table) await page.locator('input[type=file]').setInputFiles(join(release.tables, table));
    await finished(page);
    return page;
  }
  try {
    writeFiles(target, await record(visit));
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}
