// The present engine beside that of the first release, through `analyze`, so from the file to the Report.

import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../bin/server.mjs';
import { root, run } from '../scripts/system.mjs';
import { duration, factor, mebibytes, median, table } from './format.mjs';
import { DATA } from './peers.mjs';
import { tree } from './tables.mjs';

const RELEASE = 'b32357a';
const CHECKOUT = join(root, 'target/released');
const [MOST_SLOWER, MOST_MEMORY] = [1.1, 1.5];
const PEARSON = { model: 'gaussian', correlation: 'pearson' };

const file = (name) => () => readFileSync(join(DATA, `${name}.csv`), 'utf8');
const wide = () => tree(500, 2000).csv;
/** The 25 items, in the complete rows. */
const items = () =>
  file('bfi')()
    .split('\n')
    .map((line) => line.split(',').slice(0, 25))
    .filter((cells) => !cells.includes(''))
    .join('\n');

/** `gain` is that required. A job without one must only be no slower. `rounds` are each engine's turns, of `repeats` runs. */
const JOBS = [
  { title: 'amgut1_filt, many zeros', text: file('amgut1_filt'), spec: { model: 'ordinal' }, gain: 8 },
  { title: 'mite, many zeros, 10 draws', text: file('mite'), spec: { model: 'ordinal', bootstrap: 10 }, gain: 10 },
  { title: 'epi, complete rows, 100 draws', text: file('epi'), spec: { missing: 'listwise', bootstrap: 100 }, gain: 4 },
  { title: 'sachs, heavy tails, 20 draws', text: file('sachs'), spec: { model: 'stable', bootstrap: 20 }, gain: 4 },
  { title: 'bfi, influence', text: file('bfi'), spec: { influence: true }, gain: 4 },
  {
    title: 'bfi, polychoric, 1000 draws',
    text: file('bfi'),
    spec: { correlation: 'polychoric', bootstrap: 1000 },
    gain: 3,
  },
  { title: '500 × 2,000, EBIC', text: wide, spec: {}, gain: 3 },
  { title: '500 × 2,000, EBIC, one thread', text: wide, spec: {}, threads: 1 },
  { title: "bfi, 25 items, a tab's first 21 networks", text: items, spec: PEARSON, threads: 1, rounds: 5, repeats: 21 },
  { title: 'bfi, 25 items, 301 networks', text: items, spec: PEARSON, threads: 1, rounds: 3, repeats: 301 },
  { title: 'bfi, 25 items, 1000 draws', text: items, spec: { ...PEARSON, bootstrap: 1000 }, rounds: 3 },
  { title: 'epi, complete rows, one network', text: file('epi'), spec: { missing: 'listwise' }, rounds: 3, repeats: 3 },
  { title: 'sachs, heavy tails, one network', text: file('sachs'), spec: { model: 'stable' }, rounds: 3 },
];

function buildRelease() {
  if (existsSync(join(CHECKOUT, 'lib/browser.js'))) return;
  mkdirSync(CHECKOUT, { recursive: true });
  run('git', ['archive', '--output', join(CHECKOUT, 'source.tar'), RELEASE]);
  for (const [command, ...words] of [
    ['tar', '-xf', 'source.tar'],
    ['npm', 'ci', '--ignore-scripts'],
    ['npm', 'run', 'build'],
  ]) {
    run(command, words, { cwd: CHECKOUT });
  }
}

/** Runs in the tab. The engine's memory reaches it in a worker's message, and never shrinks. */
async function timed({ text, spec, threads, repeats }) {
  let memory;
  globalThis.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener('message', ({ data }) => {
        memory = data.value?.memory ?? memory;
      });
    }
  };
  const { analyze } = await import(location.href);
  const [bytes, times] = [new TextEncoder().encode(text), []];
  // A table of two columns starts the engine, and warms almost nothing.
  await analyze(
    `a,b\n${Array.from({ length: 30 }, (_, row) => `${Math.sin(row * row)},${Math.cos(7 * row * row)}`).join('\n')}`,
    {},
    { threads },
  );
  while (times.length < repeats) {
    const began = performance.now();
    await analyze(bytes, spec, { threads });
    times.push(performance.now() - began);
  }
  return { times, bytes: memory.buffer.byteLength };
}

async function measure(bench, servers, { text, spec, threads = 2, rounds = 1, repeats = 1 }) {
  const [sides, job] = [servers.map(() => []), { text: text(), spec, threads, repeats }];
  for (let turn = 0; turn < 2 * rounds; turn++) {
    const page = await bench.browser.newPage();
    await page.goto(`http://127.0.0.1:${servers[turn % 2].address().port}/browser.js`);
    sides[turn % 2].push(await page.evaluate(timed, job));
    await page.close();
  }
  return sides.map((turns) => ({
    time: median(turns.flatMap(({ times }) => times)),
    first: median(turns.map(({ times }) => times[0])),
    bytes: Math.max(...turns.map(({ bytes }) => bytes)),
  }));
}

export async function release(bench) {
  buildRelease();
  const servers = await Promise.all([CHECKOUT, root].map((folder) => serve(join(folder, 'lib'))));
  const [lines, found] = [[], []];
  try {
    for (const job of JOBS) {
      const [old, now] = await measure(bench, servers, job);
      const [gain, wanted] = [old.time / now.time, job.gain ?? 1 / MOST_SLOWER];
      found.push({ old, now });
      lines.push([
        job.title,
        duration(old.time),
        duration(now.time),
        bench.require(gain >= wanted, factor(gain), `${job.title}: the gain must be ${factor(wanted)}`),
        job.gain ? `${job.gain}×` : '',
        mebibytes(old.bytes),
        bench.require(
          now.bytes <= MOST_MEMORY * old.bytes,
          mebibytes(now.bytes),
          `${job.title}: memory must be within ${MOST_MEMORY}×`,
        ),
      ]);
    }
  } finally {
    for (const server of servers) server.close();
  }
  const [two, one, cold, small] = found.slice(JOBS.findIndex((job) => job.text === wide));
  const threads = one.now.time / two.now.time;
  return `${table(['Job', 'Release', 'Now', 'Gain', 'Wanted', 'Its memory', 'Memory now'], lines)}

On 500 × 2,000 the second thread gains ${bench.require(threads >= 1.7, factor(threads), 'The second thread must gain 1.7×')}, of 1.7× wanted.
Once warm, the 25 items go from file to network in ${bench.require(small.now.time < 10, duration(small.now.time), 'A network must take under 10 ms')}, of under 10 ms wanted.
A tab's first such run takes ${duration(cold.now.first)}, and took ${duration(cold.old.first)}.`;
}
