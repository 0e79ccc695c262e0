// npm runs this before it packs the project, also when installing it from a git address. It runs it
// after `npm install` in a clone too, where a build of several minutes would be a surprise.

import { resolve } from 'node:path';
import { root } from './system.mjs';

const inOwnFolder = resolve(process.env.INIT_CWD ?? root) === resolve(root);
const installing = ['install', 'ci', 'update', 'uninstall'].includes(process.env.npm_command);
if (!(inOwnFolder && installing)) await import('./build.mjs');
