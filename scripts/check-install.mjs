// Installs the committed project into empty folders, as its users would, and runs the main job in each.
// Three of the four routes compile from nothing. Arguments choose some: `npm run check-install -- npm-git`.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { output, root, run, say, stop } from './system.mjs';

const repository = pathToFileURL(root).href.replace(/\/$/, '');
const TABLE = `a,b,c\n${Array.from({ length: 60 }, (_, row) => `${Math.sin(row)},${Math.sin(row) + Math.cos(row * row)},${Math.cos(7 * row)}`).join('\n')}\n`;
const SCRIPT = `import { readFileSync } from 'node:fs'; import { analyze } from 'edgewise';
  console.log(JSON.stringify(await analyze(readFileSync('table.csv'))));`;

function withNpm(cwd, source) {
  writeFileSync(join(cwd, 'package.json'), '{}');
  // npm 12 refuses a git address by default. Older versions pass over the variable.
  run('npm', ['install', source], { cwd, env: { npm_config_allow_git: 'all' } });
  run('npm', ['exec', '--no', '--', 'edgewise-serve', '--help'], { cwd });
  return output('node', ['--input-type=module', '--eval', SCRIPT], { cwd });
}

function withCargo(cwd, source) {
  run('cargo', ['install', '--locked', '--root', cwd, ...source], { cwd });
  return output(join(cwd, 'bin/edgewise'), ['fit', 'table.csv', '--json'], { cwd });
}

const ROUTES = {
  'npm-tarball': (cwd) => withNpm(cwd, `./${output('npm', ['pack', '--pack-destination', cwd]).split('\n').at(-1)}`),
  'npm-git': (cwd) => withNpm(cwd, `git+${repository}`),
  'cargo-crate': (cwd) => {
    run('cargo', ['package', '--no-verify', '--target-dir', cwd]);
    const name = `edgewise-${/[\d.]+$/.exec(output('cargo', ['pkgid']))}`;
    run('tar', ['xzf', `package/${name}.crate`], { cwd });
    return withCargo(cwd, ['--path', name]);
  },
  'cargo-git': (cwd) => withCargo(cwd, ['--git', repository, 'edgewise']),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROUTES)) {
  if (!ROUTES[name]) stop(`the routes are ${Object.keys(ROUTES).join(', ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'edgewise-install-'));
  writeFileSync(join(folder, 'table.csv'), TABLE);
  const [edge] = JSON.parse(ROUTES[name](folder) ?? '{}').networks?.[0].edges ?? [];
  if (edge?.from !== 'a' || edge.to !== 'b') stop(`${name}: the main job failed in ${folder}.`);
  rmSync(folder, { recursive: true });
  say(`${name}: installed, and found the edge`);
}
