// The study's design on the page: understood, doubted, changed and exported.

import { type App, expect, normals, sharedFile, test } from './support.ts';

/** Five variables of which only the first two are related, after cells of the row's own. */
function table(
  header: string,
  rows: number,
  opening: (row: number) => string,
  value = (x: number, _row: number, _k: number) => x,
) {
  const next = normals(7);
  const line = (row: number) => {
    const first = next();
    const values = [first, first + next(), next(), next(), next()];
    return `${opening(row)},${values.map((x, k) => value(x, row, k).toFixed(4))}`;
  };
  return [`${header},a,b,c,d,e`, ...Array.from({ length: rows }, (_, row) => line(row))].join('\n');
}

function prices(): string {
  const last = [100, 50, 20, 80, 10];
  const date = (row: number) => new Date(Date.UTC(2020, 0, 1 + row)).toISOString().slice(0, 10);
  return table('date', 600, date, (x, _, k) => {
    last[k] = (last[k] ?? 1) * Math.exp(0.02 * x);
    return last[k];
  });
}

const sites = () =>
  table(
    'site',
    600,
    (row) => ['north', 'south', 'west'][((row * row) % 7) % 3] ?? '',
    (x, row) => x + 2 * (((row * row) % 7) % 3),
  );

const people = (name = 'participant') =>
  table(
    name,
    480,
    (row) => `P${Math.floor(row / 12)}`,
    (x, row) => x + (Math.floor(row / 12) % 4),
  );

const stage = (app: App) => app.page.getByRole('region', { name: 'Graph' });
const sentence = (app: App) => stage(app).locator('.study .popover > button');

async function confirmed(app: App): Promise<string[]> {
  const { edge_tests: tests } = await app.report();
  return tests?.edges.filter((edge) => edge.significant).map(({ from, to }) => from + to) ?? [];
}

test('a real diary is analysed within people with no click', async ({ app, page }) => {
  await app.open(sharedFile('esm_bringmann2013.csv'));
  await expect(sentence(app)).toHaveText('129 people, 11,750 prompts; within people; holding fixed the trend');
  await expect(app.headline).toHaveText(/^\d+ edges confirmed; on average at most 5%/);
  await expect(page.getByText('observations of 6 variables')).toBeVisible();

  // Choosing columns must not turn the day or the prompt into a node.
  await app.tab('Data');
  await expect(page.getByRole('checkbox', { name: 'beep' })).toBeDisabled();
  await page.getByRole('checkbox', { name: 'event' }).uncheck();
  await app.done();
  const { nodes, spec } = await app.report();
  expect(nodes.map(({ name }) => name)).toEqual(['cheerful', 'worry', 'fearful', 'sad', 'relaxed']);
  expect(spec).toMatchObject({ person: 'id', level: 'within', time: 'beep', day: 'day' });
});

test('prices are analysed as returns with no click, and one step undoes it', async ({ app, page }) => {
  await app.open('prices.csv', prices());
  expect(await confirmed(app)).toEqual(['ab']);
  await expect(sentence(app)).toHaveText('599 rows in order of date; returns');
  await expect(app.headline).toContainText('1 edge confirmed');
  await app.press('Ignore the order');
  await app.done();
  await expect(app.headline).toContainText('may be false because the variables wander like random walks');
  await page.getByRole('list', { name: 'Doubts' }).getByRole('button', { name: 'Use the returns' }).click();
  await app.done();
  await expect(app.headline).toContainText('1 edge confirmed');
});

test('a doubt replaces the promise everywhere, and its remedy is one click', async ({ app }) => {
  await app.open('trial.csv', sites());
  await app.set('Which edges are real?', 'fdr');
  await app.done();
  await expect(app.headline).toContainText('may be false because "site" shifts 5 variables');
  for (const item of [/^Report/, /SVG/]) {
    const text = String(await app.export(item));
    expect(text).toContain('shifts 5 variables');
    expect(text).not.toContain('at most 5%');
  }
  await app.press('Hold site fixed');
  await app.done();
  await expect(app.headline).toContainText('at most 5%');
  await expect(sentence(app)).toContainText('holding fixed site');
  expect(await confirmed(app)).toEqual(['ab']);
});

test('the design is set in the Data step, and changed from its sentence', async ({ app, page }) => {
  await app.open('visits.csv', people());
  await expect(sentence(app)).toHaveText('40 people, 480 rows; within people');
  await app.set('How were the rows collected?', 'independent');
  await app.done();
  await expect(app.headline).toContainText('may be false because several rows have the same "participant"');

  await app.set('How were the rows collected?', 'people');
  await page.getByRole('combobox', { name: 'Person', exact: true }).selectOption('participant');
  await app.done();
  await sentence(app).click();
  await stage(app).getByRole('combobox', { name: 'Hold fixed' }).selectOption('e');
  await app.done();
  await expect(app.graph).toHaveAccessibleName(/4 variables/);
  await stage(app).getByRole('combobox', { name: 'Network' }).selectOption('pooled');
  await app.done();
  await expect(sentence(app)).toHaveText('40 people, 480 rows; pooled; holding fixed e');
  await stage(app).getByRole('button', { name: 'Stop holding e fixed' }).click();
  await app.done();
  await expect(sentence(app)).toHaveText('40 people, 480 rows; pooled');
});

test('influence is given by person', async ({ app }) => {
  await app.open('visits.csv', people());
  await app.set('Which rows drive it?', true);
  await app.done();
  expect((await app.rows('People'))[0]?.slice(0, 2)).toEqual([expect.stringMatching(/^P\d+$/), '12']);
  expect(
    String(await app.export("People's influence"))
      .trim()
      .split('\n'),
  ).toHaveLength(41);
});

test('an analysis saved without a design keeps its network, and gains the doubt', async ({ app }) => {
  await app.open('visits.csv', people());
  await app.set('How were the rows collected?', 'independent');
  await app.set('Which edges are real?', 'fdr');
  await app.done();
  const saved = JSON.parse(String(await app.export('Save it with the data')));
  const { study, ...report } = saved.report;
  const { person, level, time, day, adjust, weights, ...spec } = report.spec;
  const tests = { ...report.edge_tests, doubts: undefined, summary: 'At most 5% are false.' };
  const old = { ...saved, spec: { fdr: 0.05 }, report: { ...report, spec, edge_tests: tests, notes: [] } };
  await app.visit();
  await app.open('old.edgewise.json', JSON.stringify(old));
  await expect(app.headline).toContainText('may be false because several rows have the same "participant"');
  await app.set('Share that may be false', 0.01);
  await app.done();
  expect((await app.report()).networks).toEqual(report.networks);
});

test('a figure of arrows tells firm from loose, and says what they assume', async ({ app }) => {
  await app.visit('#example=jobs');
  await app.done();
  await expect(app.headline).toHaveText(/^25 edges among 15 variables \(none firm\), in doubt/);
  const figure = String(await app.export(/SVG/));
  for (const words of ['Loose: may be absent or reversed', 'in doubt because', 'no common cause is hidden']) {
    expect(figure).toContain(words);
  }
  await app.visit('#example=shocks');
  await expect(app.headline).toHaveText('10 edges among 16 variables (10 firm)');
  expect(String(await app.export(/SVG/))).toContain('Firm, positive');
});
