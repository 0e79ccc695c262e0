// Runs every studies/reproduce_* in release. Arguments choose some: `npm run reproduce -- binary`.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, stop } from './system.mjs';

const wanted = process.argv.slice(2);
const studies = readdirSync(join(root, 'studies'))
  .map((name) => name.replace(/\.rs$/, ''))
  .filter((name) => name.startsWith('reproduce_'))
  .filter((name) => wanted.length === 0 || wanted.some((word) => name.includes(word)));

if (studies.length === 0) stop('no study in studies/ matches.');
for (const study of studies.sort()) run('cargo', ['run', '--release', '--example', study], { stdio: 'inherit' });
