import { expect, test } from '@playwright/test';
import { analyze, type Progress } from 'edgewise';
import { chain, numbered } from '../browser/tables.ts';

test('a job that cannot fit in memory is refused before it starts, and the next one runs', async () => {
  const table = chain(100, numbered(30));
  const updates: Progress[] = [];
  const refused = analyze(table, { bootstrap: 5_000_000 }, { onProgress: (update) => updates.push(update) });
  await expect(refused).rejects.toMatchObject({
    kind: 'input',
    code: 'too-large-for-memory',
    message: expect.stringMatching(/needs about [\d.]+ GB .* the edgewise command/),
  });
  expect(updates).toEqual([]);
  expect((await analyze(table, { bootstrap: 5 })).bootstrap?.draws).toBe(5);
});
