import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { analyze, EdgewiseError, type Progress, type Spec } from 'edgewise';
import { ROOT } from '../browser/support.ts';
import { chain, numbered, sharedFile } from '../browser/tables.ts';

const TABLE = chain(500, numbered(8));

/** The paths at which two JSON values differ, allowing numbers a gap of 1e-8. */
function differences(a: unknown, b: unknown, path = ''): string[] {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 1e-8 ? [] : [path];
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b ? [] : [path];
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].flatMap((key) => differences(Reflect.get(a, key), Reflect.get(b, key), `${path}/${key}`));
}

test('finds a chain, from text, bytes, a buffer or a blob', async () => {
  const report = await analyze(TABLE);
  const strong = report.networks[0]?.edges.filter((edge) => edge.weight > 0.2).map(({ from, to }) => `${from}-${to}`);
  expect(strong).toEqual(numbered(7).map((name, index) => `${name}-x${index + 2}`));
  const bytes = new TextEncoder().encode(TABLE);
  for (const table of [bytes, Buffer.from(TABLE), bytes.buffer, new Blob([TABLE])])
    expect(await analyze(table)).toEqual(report);
});

test('passing the resolved Spec back repeats the run', async () => {
  const report = await analyze(TABLE, { bootstrap: 20, seed: 7 });
  expect(await analyze(TABLE, report.spec)).toEqual(report);
});

test('a buffer that is refilled is read again', async () => {
  const bytes = Buffer.from(TABLE);
  await analyze(bytes);
  bytes.write('y', 1);
  expect((await analyze(bytes)).nodes[0]?.name).toBe('y1');
});

test('the thread count does not change a byte, even when runs overlap', async () => {
  const reports = await Promise.all([1, 2, 3].map((threads) => analyze(TABLE, { bootstrap: 50 }, { threads })));
  expect(new Set(reports.map((report) => JSON.stringify(report))).size).toBe(1);
});

test('the native command agrees to 1e-8', async () => {
  const [file, specFile] = [sharedFile('bfi.csv'), test.info().outputPath('spec.json')];
  const spec: Spec = { bootstrap: 20 };
  writeFileSync(specFile, JSON.stringify(spec));
  const command = join(process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target'), 'debug/edgewise');
  const native = execFileSync(command, ['fit', file, '--json', '--spec', specFile], {
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
  const report = await analyze(readFileSync(file), spec);
  expect(report.networks[0]?.edges.length).toBeGreaterThan(100);
  expect(differences(report, JSON.parse(String(native)))).toEqual([]);
});

test('bad input fails with a kind, a code and a message that names the setting', async () => {
  await expect(analyze('')).rejects.toBeInstanceOf(EdgewiseError);
  await expect(analyze('')).rejects.toMatchObject({ kind: 'input', code: 'empty-file' });
  await expect(analyze(TABLE, { bootstrp: 5 } as Spec)).rejects.toThrow(/bootstrp/);
  await expect(analyze(TABLE, { lambda: Number.NaN })).rejects.toThrow(/"lambda" is NaN/);
  await expect(analyze(TABLE, {}, { threads: 0 })).rejects.toThrow(/threads/);
  await expect(analyze(42 as unknown as string)).rejects.toMatchObject({ code: 'bad-table' });
});

test('reports progress, can be cancelled, and then runs again', async () => {
  const stopper = new AbortController();
  const onProgress = ({ done, total }: Progress) => total === 50_000 && done > 0 && stopper.abort();
  const run = analyze(TABLE, { bootstrap: 50_000 }, { signal: stopper.signal, onProgress });
  await expect(run).rejects.toMatchObject({ kind: 'cancelled' });
  expect((await analyze(TABLE)).nodes).toHaveLength(8);
});

test('long checks come in rounds, and stop with the Report of the draws made', async () => {
  const spec = { bootstrap: 300, case_dropping: 100 };
  expect(await analyze(TABLE, spec, { onRound: () => true })).toEqual(await analyze(TABLE, spec));
  const stopped = await analyze(TABLE, spec, { onRound: () => false });
  expect([stopped.spec.bootstrap, stopped.spec.case_dropping]).toEqual([4, 0]);
  expect(await analyze(TABLE, stopped.spec)).toEqual(stopped);
});

test('a script ends by itself once its run is done', () => {
  const script = `import { analyze } from 'edgewise'; console.log((await analyze(process.argv[1])).nodes.length + '')`;
  const printed = execFileSync('node', ['--input-type=module', '-e', script, chain(40, numbered(3))], {
    cwd: ROOT,
    timeout: 120_000,
  });
  expect(String(printed).trim()).toBe('3');
});

test('the engine uses SIMD, and is under 2 MB gzipped', () => {
  const engine = readFileSync(join(ROOT, 'lib/edgewise.wasm'));
  // f64x2.mul followed at once by f64x2.add: too long a pattern to occur by chance.
  expect(engine.includes(Buffer.from([0xfd, 0xf2, 0x01, 0xfd, 0xf0, 0x01]))).toBe(true);
  expect(gzipSync(engine).length).toBeLessThan(2_000_000);
});
