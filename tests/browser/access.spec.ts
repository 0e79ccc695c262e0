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
      await expect(tab).toHaveAttribute('aria-current', 'true');
      const siblings = await page.locator('.siblings button').all();
      for (const view of siblings.length > 0 ? siblings : [tab]) {
        await view.click();
        await expect(page.locator('.chart:empty')).toHaveCount(0);
        expect(await seriousViolations(page), await view.innerText()).toEqual([]);
      }
    }
    await app.visit('#lesson=5');
    await expect(page.getByRole('region', { name: 'Lesson' })).toBeVisible();
    await app.done();
    await app.press('Help');
    expect(await seriousViolations(page)).toEqual([]);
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

const CHECKS = 'bootstrap=20&case_dropping=20&influence=true&stable_network=true&pca=true';

for (const link of [
  `penguins&${CHECKS}&permutations=20&fdr=0.05&stability=20`,
  `checklist&${CHECKS}&fdr=0.05&trust.influence_refits=3&trust.removal_share=0.001`,
  'prices&bootstrap=10&case_dropping=10&stability=10&stable.cross_validation=2&pca=true',
]) {
  test(`with every check on, ${link.split('&')[0]} has seven tabs at most and three steps in view`, async ({
    app,
    page,
  }) => {
    await page.setViewportSize({ width: 1280, height: 720 });
    await app.visit(`#example=${link}`);
    await app.done();
    expect(await page.getByRole('navigation', { name: 'Results' }).getByRole('button').count()).toBeLessThanOrEqual(7);
    const rail = page.getByRole('complementary', { name: 'Settings' });
    for (const name of ['Data', 'Model', 'Trust']) {
      await expect(rail.getByRole('region', { name })).toBeInViewport({ ratio: 0.99 });
    }
    await expect(rail.getByLabel('Which edges are real?')).toBeInViewport({ ratio: 1 });
  });
}

test('help explains the terms of a setting and of a result, and says how to cite', async ({ app, page }) => {
  await app.visit('#example=voters');
  await app.done();
  const help = page.getByRole('dialog', { name: 'Help' });
  const explain = { name: 'What does this mean?' };
  await page.locator('.field', { hasText: 'Would fewer rows agree?' }).getByRole('button', explain).click();
  await expect(help.getByRole('term').first()).toHaveText('Case dropping, CS coefficient');
  await page.keyboard.press('Escape');
  await expect(help).toHaveCount(0);
  await app.tab('PCA');
  await page.getByRole('region', { name: 'PCA' }).locator('header').getByRole('button', explain).first().click();
  await expect(help.locator('dl').first()).toContainText('Principal component analysis');
  await help.getByLabel('Find a term').fill('cusum');
  await expect(help.getByRole('term')).toHaveText(['Break in the statistics']);
  await app.press('How to cite');
  await expect(help).toContainText(/Edgewise \(Version \d.*Friedman/s);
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
