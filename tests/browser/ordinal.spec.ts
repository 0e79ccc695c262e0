import { expect, sharedFile, test } from './support.ts';

test('abundances get the suggestion, with progress and cancel', async ({ app, page }) => {
  await app.visit('#composition=false&ordinal.exact=true');
  await app.open(sharedFile('amgut1_filt.csv'));
  await app.press('Switch to “Many zeros”');
  await expect(page.getByText('Racing predictors against their knockoffs')).toBeVisible();
  await expect(page.getByText(/left/).first()).toBeVisible();
  await app.press('Cancel');
  await app.done();
  expect((await app.report()).spec.model).toBe('gaussian');

  await app.open(sharedFile('mite.csv'));
  await app.press('Switch to “Many zeros”');
  await app.done();
  await expect(page.getByRole('img', { name: /^Legend: .*share of detections/ })).toBeVisible();
  await app.tab('Notes');
  await app.press('Keep those present in a third of rows');
  await app.done();
  const { nodes, networks, detections } = await app.report();
  expect(nodes.length).toBeLessThan(35);
  expect([detections?.repeats, detections?.more_than]).toEqual([80, 57]);
  await app.tab('Detections');
  await expect(page.getByRole('slider', { name: 'Threshold' })).toHaveAttribute(
    'aria-valuetext',
    `57, keeping ${networks[0]?.edges.length}`,
  );
});

test('the threshold on an outcome’s predictors can be dragged, and moved by keys', async ({ app, page }) => {
  await app.visit('#example=predictors');
  await app.done();
  const names = async () => (await app.rows('Predictors')).map(([name]) => name).sort();
  const first = await names();
  expect(first).toEqual(expect.arrayContaining(['V1', 'V2', 'V3', 'V4']));

  const line = page.getByRole('slider', { name: 'Threshold' });
  const { x = 0, y = 0, width = 0 } = (await line.boundingBox()) ?? {};
  await page.mouse.move(x + width / 2, y + 12);
  await page.mouse.down();
  await page.mouse.move(x - 70, y + 12, { steps: 4 });
  await expect(line).toHaveAttribute('aria-valuetext', /keeping 4$/);
  await page.mouse.up();
  await expect.poll(names).toEqual(['V1', 'V2', 'V3', 'V4']);
  const cut = (await app.report()).spec.ordinal?.threshold ?? 0;
  await line.press('ArrowLeft');
  await app.done();
  expect((await app.report()).spec.ordinal?.threshold).toBeCloseTo(cut - 0.1, 6);
  expect(String(await app.export(/^Predictors/)).match(/,true,/g)?.length).toBe((await names()).length);
  await app.press('Put the line back');
  await expect.poll(names).toEqual(first);

  await app.set('Question', '');
  await app.done();
  expect((await app.report()).spec.model).toBe('gaussian');
  await app.set('Question', 'V31');
  await app.set('Choose predictors by', 'stability-selection');
  await app.done();
  await expect(line).toHaveAttribute('aria-valuetext', /^75%/);
});
