import { mkdir, writeFile } from 'node:fs/promises';
import { records } from './binary-records.ts';
import { expect, test } from './support.ts';

test('535,684 records of 59 conditions fit in under 1 GiB', async ({ app, page }, info) => {
  test.skip(!process.env.EDGEWISE_SCALE, 'a measurement: set EDGEWISE_SCALE=1');
  test.setTimeout(900_000);
  const { csv, truth, perRow } = records(535_684);
  expect(perRow).toBeCloseTo(3, 0);
  await mkdir(info.outputDir, { recursive: true });
  await writeFile(info.outputPath('records.csv'), csv);
  // The engine's memory never shrinks, so its size at the end is its peak.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, ...parts: Parameters<typeof post>) {
      const values: unknown[] = parts[0]?.argumentList?.map((argument: { value: unknown }) => argument.value) ?? [];
      const memory = values.find((value) => value instanceof WebAssembly.Memory);
      if (memory) Object.assign(globalThis, { engineMemory: memory });
      post.apply(this, parts);
    } as typeof post;
  });
  await app.visit();

  const measure = async (name: string, start: () => Promise<void>) => {
    const began = performance.now();
    await start();
    await app.done();
    const seconds = (performance.now() - began) / 1000;
    const { networks, odds_ratios: ratios } = await app.report();
    const found = networks[0]?.edges.map(({ from, to }) => `${from}-${to}`) ?? [];
    const score = (2 * found.filter((pair) => truth.has(pair)).length) / (found.length + truth.size);
    const bytes = await page.evaluate<number>('engineMemory.buffer.byteLength');
    console.log(`${name}: ${seconds.toFixed(1)} s, ${Math.round(bytes / 2 ** 20)} MiB, F1 ${score.toFixed(3)}`);
    expect(ratios?.edges).toHaveLength(found.length);
    expect(score).toBeGreaterThan(0.85);
    expect(bytes).toBeLessThan(2 ** 30);
  };
  await measure('Reading, then SepLogit by EBIC', () => app.choose(info.outputPath('records.csv')));
  await measure('SepLogit by BIC', () => app.set('How λ is chosen', 'bic'));
  await measure('GaussCor by BIC', () => app.set('Method', 'gausscor'));
});
