import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, chain, expect, numbered, ROOT, test } from '../browser/support.ts';

const PROGRAM = `import { analyze, type Report } from 'edgewise';
const report: Report = await analyze(${JSON.stringify(chain(100, numbered(3)))}, { correlation: 'spearman' });
// @ts-expect-error The Spec is typed.
export const mistyped = () => analyze('', { correlation: 'kendall' });
console.log(String(report.nodes.length));`;

test('the packed package installs into an empty folder, with its types, its API and its server', async ({ page }) => {
  const cwd = mkdtempSync(join(tmpdir(), 'edgewise-package-'));
  const run = (command: string, ...words: string[]) =>
    String(execFileSync(command, words, { cwd, stdio: 'pipe' })).trim();
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(cwd, 'main.ts'), PROGRAM);
  const tarball = run('npm', 'pack', '--ignore-scripts', ROOT).split('\n').at(-1);
  run('npm', 'install', '--offline', `./${tarball}`);
  run(join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'esnext', 'main.ts');
  expect(run('node', 'main.js')).toBe('3');

  const server = spawn(join(cwd, 'node_modules/.bin/edgewise-serve'), ['--port', '0']);
  try {
    const [line] = await once(server.stdout, 'data');
    const app = new App(page, /http:\/\/127\.0\.0\.1:\d+\//.exec(String(line))?.[0] ?? '');
    await app.open('chain.csv', chain(100, numbered(4)));
    await expect(app.graph).toHaveAccessibleName(/^Network: 4 variables/);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  } finally {
    server.kill();
    rmSync(cwd, { recursive: true });
  }
});
