// Runs every examples/reproduce_* in release. Arguments choose some: `npm run reproduce -- binary`.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, stop } from './system.mjs';

const folder = join(root, 'examples');
const wanted = process.argv.slice(2);
const examples = (existsSync(folder) ? readdirSync(folder) : [])
  .map((name) => name.replace(/\.rs$/, ''))
  .filter((name) => name.startsWith('reproduce_'))
  .filter((name) => wanted.length === 0 || wanted.some((word) => name.includes(word)));

if (examples.length === 0) stop('no example in examples/ matches.');
for (const example of examples.sort()) run('cargo', ['run', '--release', '--example', example], { stdio: 'inherit' });
