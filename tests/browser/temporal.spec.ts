import { expect, test } from './support.ts';

test('a diary is offered the temporal model, and shows its layers, a person and their series', async ({
  app,
  page,
}) => {
  await app.visit('#example=diary');
  await app.done();
  await app.set('Kind of network', 'auto');
  await app.done();
  await expect(app.graph).toHaveCount(1);
  await app.press('See what predicts what over time');
  await app.done();
  await expect(page.locator('.panel figcaption')).toHaveText([/^Over time/, /^At the same time/, /^Between people/]);
  await expect(app.headline).toContainText('in each layer');
  const stage = page.getByRole('region', { name: 'Graph' });
  await expect(stage.getByRole('img', { name: /^Legend: .*Predicts on the next occasion/ })).toBeVisible();
  await expect(stage).not.toContainText('cause');

  await app.tab('Edges');
  const named = (await app.rows('Edges')).map(([edge, layer]) => `${edge}: ${layer}`);
  expect(named).toEqual(
    expect.arrayContaining([
      'Stress → Stress: Over time',
      'Stress – Worry: At the same time',
      'Stress → Worry: Over time',
    ]),
  );
  await app.tab('Variables');
  await expect(page.getByRole('img', { name: 'In-strength, Out-strength of each variable' })).toBeVisible();

  await app.tab('Series');
  await page.getByLabel('Whose').selectOption({ index: 2 });
  await expect(app.headline).toHaveText('person 3: their own networks');
  const answers = page.getByRole('img', { name: 'Each variable over time' }).locator('circle');
  await expect.poll(() => answers.count()).toBeGreaterThan(150);
  expect(String(await app.export("Each person's networks"))).toContain('contemporaneous');
  expect((await app.report()).networks.map(({ layer, group }) => [layer, group])).toEqual([
    ['temporal', null],
    ['contemporaneous', null],
    ['between', null],
  ]);
});

test('a table with categories takes them in with one click, and says which levels go with what', async ({
  app,
  page,
}) => {
  await app.visit('#example=health');
  await app.done();
  await app.set('Kind of network', 'auto');
  await app.done();
  await expect(app.graph).toHaveAccessibleName(/8 variables/);
  for (const name of ['Hold them fixed', 'Split by Job'])
    await expect(page.getByRole('button', { name })).toBeVisible();
  await app.press('Put them in the network');
  await app.done();
  await expect(app.graph).toHaveAccessibleName(/10 variables/);
  await expect(page.getByRole('img', { name: /^Legend/ })).toHaveAccessibleName(/No sign/);
  await app.tab('Edges');
  await page.getByRole('row', { name: /Job – Sleep/ }).click();
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('Sleep is highest where Job is “Outdoors”');
  await app.tab('Levels');
  expect((await app.rows('Levels of Job – Sleep'))[0]?.[0]).toBe('Outdoors');
});
