import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { expect, ROOT, test } from './support.ts';

async function seriousViolations(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(
    "axe.run({ resultTypes: ['violations'], preload: false })",
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0]?.html.slice(0, 200)} ${nodes[0]?.failureSummary}`);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds no serious violation in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.visit();
    expect(await seriousViolations(page)).toEqual([]);
    await app.visit(
      '#lab=chain&lab.nodes=5&lab.rows=40&fdr=0.05&bootstrap=20&case_dropping=20&stability=20&stable_network=true&pca=true',
    );
    await app.done();
    await app.graph.press('ArrowRight');
    for (const tab of await page.getByRole('navigation', { name: 'Results' }).getByRole('button').all()) {
      await tab.click();
      await expect(page.locator('.chart:empty')).toHaveCount(0);
      expect(await seriousViolations(page), await tab.innerText()).toEqual([]);
    }
  });
}

test('on a tablet nothing runs off the screen, and the graph keeps room', async ({ app, page }) => {
  await page.setViewportSize({ width: 820, height: 1180 });
  await app.visit('#example=voters');
  await app.done();
  await app.tab('Edges');
  const box = await app.graph.boundingBox();
  expect([(box?.width ?? 0) > 500, (box?.height ?? 0) > 330]).toEqual([true, true]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(820);
});

test('the first screen needs under 150 kB gzipped', () => {
  const html = readFileSync(`${ROOT}dist/index.html`);
  const needed = readdirSync(`${ROOT}dist/assets`).filter((name) => html.includes(name));
  expect(needed.length).toBeGreaterThan(1);
  const sizes = [html, ...needed.map((name) => readFileSync(`${ROOT}dist/assets/${name}`))].map(
    (bytes) => gzipSync(bytes).length,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(150_000);
});
