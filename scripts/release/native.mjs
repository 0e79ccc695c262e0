// Running a release's command, and storing what it gives.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What the command prints. Any other exit status is a mistake in the case, which must not be recorded. */
export function printed(release, args, { status = 0, ...options } = {}) {
  const result = spawnSync(release.command, args, { encoding: 'utf8', ...options });
  if (result.status !== status) throw new Error(`edgewise ${args.join(' ')}: ${result.status}\n${result.stderr}`);
  return result.stdout;
}

/** Works in a copy of the tables, so that no path of the recording machine reaches a recording. */
export function besideTables(release, work) {
  const cwd = mkdtempSync(join(tmpdir(), 'edgewise-release-'));
  try {
    cpSync(release.tables, cwd, { recursive: true });
    return work(cwd);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export const textsIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

export function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

/** Takes them all at once, so that a case that fails leaves no half recording behind. */
export function writeCases(folder, cases) {
  writeFiles(folder, Object.fromEntries(cases.map(([name, value]) => [`${name}.json`, `${JSON.stringify(value)}\n`])));
}
