// The JavaScript API, as each release's users call it. tests/released/README.md says what is promised.

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { analyze } from 'edgewise';
import { losses, RELEASES, recorded, recordedPath, TOLERANCE } from '../browser/recordings.ts';
import { ROOT } from '../browser/support.ts';

test('the comparison allows only new fields, new notes and rounding', () => {
  const old = { edges: [{ weight: 0.5 }], notes: ['x', 'y'] };
  const lost = (change: object) => losses(old, { ...old, ...change }, TOLERANCE);
  expect(lost({ edges: [{ weight: 0.5000001, lag: 1 }], notes: ['x', 'new', 'y'] })).toEqual([]);
  expect(lost({ edges: [{ weight: 0.50001 }] })).toEqual(['.edges.0.weight was 0.5 and is 0.50001']);
  expect(lost({ edges: [{}] })).toEqual(['.edges.0.weight was 0.5 and is undefined']);
  expect(lost({ edges: [...old.edges, ...old.edges] })).toEqual(['.edges had 1 entries and has 2']);
  expect(lost({ notes: ['y', 'x'] })).toEqual(['.notes.1 is gone, changed or out of order']);
});

for (const release of RELEASES) {
  const program = recordedPath(release, 'program.ts');

  test(`${release}: its program still has the right types`, () => {
    const flags = [
      '--ignoreConfig',
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'esnext',
      '--types',
      'node',
    ];
    const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), [...flags, program], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  });

  test(`${release}: its program still runs`, async () => {
    const { main } = await import(pathToFileURL(program).href);
    await expect(main()).resolves.toBeUndefined();
  });

  test(`${release}: its resolved Specs give their Reports in WebAssembly too`, async () => {
    for (const name of readdirSync(recordedPath(release, 'analyses'))) {
      const { table, report, structured } = recorded(release, 'analyses', name);
      // The summary promises an error rate, which a later version may know not to hold here.
      if (structured) delete report.edge_tests.summary;
      const again = await analyze(readFileSync(recordedPath(release, 'tables', table)), report.spec);
      expect.soft(losses(report, again, TOLERANCE), name).toEqual([]);
    }
  });
}
