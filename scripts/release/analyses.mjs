// Records each analysis: its Spec, its Report and its exported files.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { besideTables, printed, textsIn, writeCases } from './native.mjs';
import { ORDINARY, STRUCTURED } from './specs.mjs';

/** These are large and repeat the Report, so only their names are kept. The command lines record some whole. */
const NAME_ONLY = /\.(graphml|gexf|json)$/;

function analysed(release, table, spec) {
  return besideTables(release, (cwd) => {
    writeFileSync(join(cwd, 'spec.json'), JSON.stringify(spec));
    printed(release, ['fit', table, '--spec', 'spec.json', '--out', 'out'], { cwd });
    const texts = textsIn(join(cwd, 'out'));
    const files = Object.entries(texts).map(([name, text]) => [name, NAME_ONLY.test(name) ? null : text]);
    return { report: JSON.parse(texts['report.json']), files: Object.fromEntries(files) };
  });
}

export function recordAnalyses(release, target) {
  const record = (cases, structured) =>
    Object.entries(cases).map(([name, [table, spec]]) => [
      name,
      { table, spec, structured, ...analysed(release, table, spec) },
    ]);
  writeCases(target, [...record(ORDINARY, false), ...record(STRUCTURED, true)]);
}
