// The analyses that each release saved, and the links that it made. tests/released/README.md says what is promised.

import type { Report, Spec } from '#bindings';
import { losses, RELEASES, recorded, recordedPath, TOLERANCE } from './recordings.ts';
import { type App, expect, test } from './support.ts';

interface Index {
  saved: { bare: string; whole: string; table: string; graphs: string[]; tabs: string[] }[];
  links: { link: string; table?: string; graphs: string[]; spec: Spec; data: Report['data'] }[];
}

async function expectGraphs(app: App, names: string[]): Promise<void> {
  await expect(app.graph).toHaveCount(names.length);
  for (const [place, name] of names.entries()) await expect(app.graph.nth(place)).toHaveAccessibleName(name);
}

/** Saving it again shows all that the page kept: the settings, the Report, the layout and any data. */
async function expectWhole(app: App, old: Record<string, unknown>): Promise<void> {
  const again = JSON.parse(String(await app.export(old.data ? 'Save it with the data' : 'Save the analysis')));
  expect(losses({ ...old, edgewise_analysis: again.edgewise_analysis }, again)).toEqual([]);
}

/** Changes a setting that every model has, and that leaves the networks as they are. */
async function expectToRunFurther(app: App, { spec, networks }: Report): Promise<void> {
  await app.set('Coverage of intervals', 0.8);
  await app.done();
  const expected = { spec: { ...spec, trust: { ...spec.trust, confidence: 0.8 } }, networks };
  expect(losses(expected, await app.report(), TOLERANCE)).toEqual([]);
}

for (const release of RELEASES) {
  const { saved, links }: Index = recorded(release, 'page/index.json');

  for (const { bare, whole, table, graphs, tabs } of saved) {
    test(`${release}: ${whole} opens whole, and runs further`, async ({ app, page }) => {
      const old = recorded(release, 'page', whole);
      await app.open(recordedPath(release, 'page', whole));
      await expectGraphs(app, graphs);
      for (const tab of tabs) {
        await app.tab(tab);
        await expect(page.getByRole('alert')).toHaveCount(0);
      }
      await expectWhole(app, old);
      await expectToRunFurther(app, old.report);
    });

    test(`${release}: ${bare} opens whole, and runs further with its table`, async ({ app, page }) => {
      const old = recorded(release, 'page', bare);
      await app.open(recordedPath(release, 'page', bare));
      await expectGraphs(app, graphs);
      await expectWhole(app, old);
      await app.open(recordedPath(release, 'tables', table));
      await expectToRunFurther(app, old.report);
      await expect(page.getByText('These are not the data')).toHaveCount(0);
    });
  }

  for (const { link, table, graphs, spec, data } of links) {
    test(`${release}: the link ${link.slice(0, 50)} gives its settings and its graph`, async ({ app }) => {
      await app.visit(link);
      if (table) await app.choose(recordedPath(release, 'tables', table));
      await app.done();
      await expectGraphs(app, graphs);
      const report = await app.report();
      const tests = { fdr: 0.05, trust: { ...spec.trust, adjustment: 'benjamini-hochberg' } };
      const testedUnasked = report.edge_tests && (spec.fdr ?? spec.fwer) == null;
      expect(losses({ spec: { ...spec, ...(testedUnasked && tests) }, data }, report, TOLERANCE)).toEqual([]);
    });
  }
}

test('a script can still drive the page by its file input, data-state and data-threads', async ({ app, page }) => {
  const [body, input] = [page.locator('body'), page.locator('input[type=file]')];
  await app.visit('?threads=2#bootstrap=1000000');
  await expect(body).toHaveAttribute('data-threads', '2');
  await expect(body).toHaveAttribute('data-state', 'idle');
  await input.setInputFiles(recordedPath('b32357a', 'tables/plain.csv'));
  await expect(body).toHaveAttribute('data-state', 'running');
  await app.visit('?threads=1');
  await expect(body).toHaveAttribute('data-threads', '1');
  await input.setInputFiles({ name: 'empty.csv', mimeType: '', buffer: Buffer.alloc(0) });
  await expect(body).toHaveAttribute('data-state', 'error');
  await input.setInputFiles(recordedPath('b32357a', 'tables/plain.csv'));
  await expect(body).toHaveAttribute('data-state', 'done');
});
