// Every way of losing an analysis: a reload, Back, another table, a lesson, a crash.

import { readFile } from 'node:fs/promises';
import type { Dialog, Page } from '@playwright/test';
import { App, chain, expect, numbered, test } from './support.ts';

const TABLE = chain(200, numbered(6));

/** An analysis with a setting, a slow check and an open tab. Returns all that a saved file would hold. */
async function work(app: App) {
  await app.visit('#bootstrap=50');
  await app.open('mine.csv', TABLE);
  await app.set('Correlation', 'spearman');
  await app.done();
  await app.tab('Variables');
  return { report: await app.report(), picture: await picture(app) };
}

const picture = (app: App) =>
  app.graph
    .locator('canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

async function expectWhole(app: App, before: Awaited<ReturnType<typeof work>>): Promise<void> {
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('mine.csv');
  await app.done();
  await expect(app.page.getByRole('region', { name: 'Variables' })).toBeVisible();
  expect(await app.report()).toEqual(before.report);
  await expect.poll(async () => (await picture(app)) === before.picture).toBe(true);
  await app.press('Undo');
  await app.done();
  expect((await app.report()).spec.correlation).toBe('pearson');
}

/** Tries a reload, refuses if the page asks, and says whether it did. */
async function asksBeforeLeaving(page: Page): Promise<boolean> {
  let settle = (_asked: boolean) => {};
  const outcome = new Promise<boolean>((resolve) => {
    settle = resolve;
  });
  const refuse = (dialog: Dialog) => dialog.dismiss().then(() => settle(true));
  const leave = () => settle(false);
  page.on('dialog', refuse).on('load', leave);
  await page.evaluate(() => void setTimeout(() => location.reload()));
  return outcome.finally(() => page.off('dialog', refuse).off('load', leave));
}

const databases = (page: Page) => page.evaluate(async () => (await indexedDB.databases()).length);

async function keep(app: App): Promise<void> {
  await app.press('Not saved');
  await expect(app.page.getByLabel('Keep on this device')).not.toBeChecked();
  await app.page.getByLabel('Keep on this device').click();
  await expect(app.page.getByRole('button', { name: 'Kept', exact: true })).toBeVisible();
  await app.page.keyboard.press('Escape');
}

test('a reload asks first, also when the work is set aside', async ({ app, page }) => {
  const before = await work(app);
  expect(await asksBeforeLeaving(page)).toBe(true);
  await app.press('Edgewise');
  expect(await asksBeforeLeaving(page)).toBe(true);
  await page.getByRole('button', { name: /^mine\.csv/ }).click();
  await expectWhole(app, before);
});

test('saved work leaves without a question, and a name shows whether a file holds data', async ({ app, page }) => {
  await work(app);
  const save = async (label: string) => {
    const [download] = await Promise.all([page.waitForEvent('download'), app.press(label)]);
    const { data } = JSON.parse(await readFile(await download.path(), 'utf8'));
    return [download.suggestedFilename(), data !== undefined];
  };
  await app.press('Not saved');
  expect(await save('Save a file')).toEqual(['mine.edgewise.json', false]);
  await app.set('Correlation', 'pearson');
  await app.done();
  await app.press('Not saved');
  expect(await save('Save with data')).toEqual(['mine-WITH-DATA.edgewise.json', true]);
  await expect(page.getByRole('button', { name: 'Saved', exact: true })).toBeVisible();
  expect(await asksBeforeLeaving(page)).toBe(false);
});

test('the look of the picture is saved, and stays with its own analysis', async ({ app, page }) => {
  await app.open('mine.csv', TABLE);
  const saved = JSON.parse(String(await app.export('Save it with the data')));
  const look = { ...saved.appearance, rings: false, wordings: [{ name: 'x1', label: 'Sleep', text: '', scale: '' }] };
  await app.choose('mine.edgewise.json', JSON.stringify({ ...saved, name: 'styled.csv', appearance: look }));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('styled.csv');
  await expect(page.getByRole('button', { name: 'Saved', exact: true })).toBeVisible();
  const lookNow = async () => JSON.parse(String(await app.export('Save the analysis'))).appearance;
  await app.visit('#example=penguins');
  await expect(app.graph).toHaveCount(3);
  await app.done();
  expect(await lookNow()).toEqual(saved.appearance);
  await page.goBack();
  await expect(app.graph).toHaveCount(1);
  expect(await lookNow()).toEqual(look);
});

test('Back stays in the page, and Forward brings the analysis back', async ({ app, page }) => {
  const before = await work(app);
  await page.goBack();
  await expect(page.getByRole('region', { name: 'Your work' })).toContainText('mine.csv');
  await page.goForward();
  await expectWhole(app, before);
});

test('a lesson, an example and the lab open beside it', async ({ app, page }) => {
  const before = await work(app);
  for (const link of [/What λ does/, /Penguins/, /Simulation lab/]) {
    await app.press('Edgewise');
    await page.getByRole('link', { name: link }).click();
    await app.done();
  }
  await app.press('Back to mine.csv');
  await expectWhole(app, before);
});

test('a second table opens beside it, and closing either asks first', async ({ app, page }) => {
  const before = await work(app);
  await app.open('other.csv', chain(80, ['a', 'b', 'c']));
  await app.press('Not saved');
  await page.getByRole('button', { name: /^mine\.csv/ }).click();
  await expectWhole(app, before);
  await app.press('Not saved');
  await app.press('Close other.csv');
  await expect(page.getByText('other.csv is not saved.')).toBeVisible();
  await app.press('Discard it');
  await expect(page.getByText('other.csv')).toHaveCount(0);
});

test('a run that a lesson interrupts is taken up on return', async ({ app, page }) => {
  await app.visit('#bootstrap=1000000');
  await app.choose('mine.csv', TABLE);
  await expect(page.getByRole('progressbar', { name: 'Bootstrapping' })).toBeVisible();
  await app.visit('#lesson=1');
  await expect(app.graph).toHaveAccessibleName('Network: 6 variables, 15 edges');
  await page.goBack();
  await expect(page.getByRole('progressbar', { name: 'Bootstrapping' })).toBeVisible();
  await app.press('Cancel');
});

test('kept work survives a crash with its later changes, and is erased in one step', async ({
  app,
  page,
  context,
  site,
}) => {
  await app.visit('#bootstrap=50');
  await app.open('mine.csv', TABLE);
  expect(await databases(page)).toBe(0);
  await keep(app);
  await app.set('Correlation', 'spearman');
  await app.done();
  await app.tab('Variables');
  const before = { report: await app.report(), picture: await picture(app) };
  await expect(page.getByRole('button', { name: 'Kept', exact: true })).toBeVisible();

  const session = await context.newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  session.send('Page.crash').catch(() => undefined);
  await crashed;
  const next = new App(await context.newPage(), site);
  await next.visit();
  await next.page.getByRole('button', { name: /^mine\.csv Kept/ }).click();
  await next.tab('Variables');
  await expectWhole(next, before);

  await next.press('Edgewise');
  await next.press('Erase everything kept on this device');
  await expect.poll(() => databases(next.page)).toBe(0);
  await expect(next.page.getByRole('region', { name: 'Your work' })).toContainText('Not saved');
});

test('kept work reloads without a question, until the choice is taken back', async ({ app, page }) => {
  const before = await work(app);
  await keep(app);
  expect(await asksBeforeLeaving(page)).toBe(false);
  await expectWhole(app, before);
  await app.press('Kept');
  await page.getByLabel('Keep on this device').click();
  await expect.poll(() => databases(page)).toBe(0);
  expect(await asksBeforeLeaving(page)).toBe(true);
});

test('a browser that refuses to store says so, and the work still counts as unsaved', async ({ app, page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await app.open('mine.csv', TABLE);
  await app.press('Not saved');
  await page.getByLabel('Keep on this device').click();
  await expect(page.getByRole('status')).toContainText('did not keep this analysis');
  await expect(page.getByLabel('Keep on this device')).not.toBeChecked();
  expect(await asksBeforeLeaving(page)).toBe(true);
});

test('a link to an example repeats its columns, its groups, its tab and its picture', async ({ app, page }) => {
  await app.visit('#example=penguins');
  await app.done();
  await app.set('A network for each group', '');
  await app.tab('Data');
  await page.getByRole('checkbox', { name: /Flipper length/ }).uncheck();
  await app.done();
  await app.tab('Variables');
  const before = await app.report();
  expect([before.nodes.length, before.spec.group]).toEqual([3, null]);
  const places = async () => JSON.parse(String(await app.export('Save the analysis'))).layout.flat();
  const old: number[] = await places();
  await app.press('Export');
  await page.getByRole('button', { name: /Copy a link/ }).click();

  await page.reload();
  await app.done();
  await expect(page.getByRole('region', { name: 'Variables' })).toBeVisible();
  expect(await app.report()).toEqual(before);
  expect(await places()).toEqual(old.map((at) => expect.closeTo(at, 2)));
});

test('a damaged link opens its example as usual, and says so', async ({ app, page }) => {
  await app.visit(`#example=voters&settings=${encodeURIComponent('{"exclude_rows":5}')}&places=1_x`);
  await expect(page.getByRole('status')).toContainText('Part of this link is damaged');
  await expect(app.graph).toHaveAccessibleName('Network: 10 variables, 30 edges');
});
