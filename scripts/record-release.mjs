// Records what a release does, for tests/released. Usage: node scripts/record-release.mjs CHECKOUT [PART...]

import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { recordAnalyses } from './release/analyses.mjs';
import { recordCommands } from './release/commands.mjs';
import { recordPage } from './release/page.mjs';
import { recordSurface } from './release/surface.mjs';
import { recordTables } from './release/tables.mjs';
import { output, root, say, stop } from './system.mjs';

/** Each part is named after what it writes, and may read those before it. */
const PARTS = {
  tables: recordTables,
  analyses: recordAnalyses,
  commands: recordCommands,
  'surface.rs': recordSurface,
  page: recordPage,
};

const [given, ...chosen] = process.argv.slice(2);
if (!given || chosen.some((part) => !(part in PARTS))) {
  stop(`usage: node scripts/record-release.mjs CHECKOUT [${Object.keys(PARTS).join(' | ')}]...`);
}
const checkout = resolve(given);
const git = (...words) => output('git', words, { cwd: checkout });
const commit = git('rev-parse', '--short=7', 'HEAD') ?? stop(`${checkout} is not a git checkout.`);
if (git('status', '--porcelain', '--untracked-files=no')) stop(`${checkout} differs from its commit.`);
const command = join(checkout, `target/release/edgewise${process.platform === 'win32' ? '.exe' : ''}`);
if (!existsSync(command)) stop(`run \`cargo build --release\` and \`npm run build\` in ${checkout} first.`);

const folder = join(root, 'tests/released', commit);
mkdirSync(folder, { recursive: true });
for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  const target = join(folder, part);
  if (existsSync(target)) say(`kept ${commit}/${part}: a recording is never rewritten`);
  else {
    say(`recording ${commit}/${part}`);
    await PARTS[part]({ checkout, command, tables: join(folder, 'tables') }, target);
  }
}
