// Other people's apps, built from the packed package.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, type Page, test } from '@playwright/test';
import { analyze } from 'edgewise';
import { build, createServer } from 'vite';
import webpack from 'webpack';
import { chain, host, numbered, ROOT } from '../browser/support.ts';

const TABLE = chain(100, numbered(4));
const PROGRAM = `import { analyze } from 'edgewise';
analyze(${JSON.stringify(TABLE)}, { bootstrap: 5 }).then(JSON.stringify, String).then((text) => {
  document.body.append(Object.assign(document.createElement('output'), { textContent: text }));
});`;
const htmlFor = (script: string) => `<!doctype html><body><script type="module" src="${script}"></script></body>`;

let root = '';
const run = (command: string, ...words: string[]) =>
  String(execFileSync(command, words, { cwd: root, stdio: 'pipe' })).trim();

test.beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), 'edgewise-app-'));
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(root, 'main.js'), PROGRAM);
  writeFileSync(join(root, 'index.html'), htmlFor('./main.js'));
  run('npm', 'install', '--offline', `./${run('npm', 'pack', '--ignore-scripts', ROOT).split('\n').at(-1)}`);
});

test.afterAll(() => rmSync(root, { recursive: true }));

async function expectAnalysis(page: Page, address: string): Promise<void> {
  await page.goto(address);
  expect(await page.locator('output').textContent()).toBe(JSON.stringify(await analyze(TABLE, { bootstrap: 5 })));
}

test('a Vite app builds, and runs an analysis under a sub-path', async ({ page }) => {
  await build({ root, configFile: false, logLevel: 'warn', base: '/app/' });
  const site = await host(join(root, 'dist'), { base: '/app/' });
  await expectAnalysis(page, site.address).finally(site.close);
});

test("it runs on Vite's development server, with no configuration", async ({ page }) => {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0 },
  });
  await server.listen();
  await expectAnalysis(page, server.resolvedUrls?.local[0] ?? '').finally(() => server.close());
});

test('a webpack app builds, and runs an analysis', async ({ page }) => {
  const path = join(root, 'packed');
  mkdirSync(path);
  writeFileSync(join(path, 'index.html'), htmlFor('./main.js').replace(' type="module"', ''));
  const compiler = webpack({
    mode: 'production',
    context: root,
    entry: './main.js',
    output: { path },
    performance: false,
  });
  const stats = await promisify(compiler.run.bind(compiler))();
  expect([stats?.compilation.errors, stats?.compilation.warnings]).toEqual([[], []]);
  const site = await host(path);
  await expectAnalysis(page, site.address).finally(site.close);
});

test('the types compile for ES2022, for a bundler and for Node', () => {
  const program = `import { analyze, bundle, type Report } from 'edgewise';
    export const report: Report = await analyze(await bundle({ 'a.csv': '' }), { fdr: 0.05 });
    // @ts-expect-error The Spec is typed.
    await analyze('', { correlation: 'kendall' });`;
  writeFileSync(join(root, 'typed.ts'), program);
  for (const module of ['preserve', 'nodenext']) {
    const flags = ['--strict', '--noEmit', '--target', 'es2022', '--module', module];
    expect(run(join(ROOT, 'node_modules/.bin/tsc'), ...flags, 'typed.ts')).toBe('');
  }
});
