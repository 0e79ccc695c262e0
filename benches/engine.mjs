// The engine against itself and against the machine.

import { duration, factor, median, table, whole } from './format.mjs';
import { peerTable } from './peers.mjs';
import { tree } from './tables.mjs';

const PEARSON = { model: 'gaussian', correlation: 'pearson' };

export async function threads(bench) {
  const job = { text: peerTable(bench, 'bfi').text, spec: { ...PEARSON, bootstrap: 1000 }, repeats: 5 };
  const [one, two] = [[], []];
  // In turns, so that a slow spell of the machine falls on both.
  for (let round = 0; round < 2; round++) {
    one.push(...(await bench.time({ ...job, threads: 1 })).times);
    two.push(...(await bench.time({ ...job, threads: 2 })).times);
  }
  const gain = median(one) / median(two);
  const cell = bench.require(gain >= 1.8, factor(gain), 'Two threads must gain 1.8×');
  return table(
    ['Job', 'One thread', 'Two threads', 'Gain'],
    [['bfi, 1000 tuned bootstrap draws', duration(median(one)), duration(median(two)), cell]],
  );
}

export async function gram(bench) {
  const peak = await bench.call('rate', { probe: 'probePeak', sizes: [2e7] });
  const line = (name, rate) => [name, ((2 * rate) / 1e9).toFixed(1), `${Math.round((100 * rate) / peak)}%`];
  const lines = [line('Peak: two-lane multiplications and additions in registers', peak)];
  for (const [rows, columns, repeats] of [
    [2436, 25, 500],
    [1257, 452, 4],
    [500, 2000, 1],
  ]) {
    const rate = await bench.call('rate', { probe: 'probeGram', sizes: [rows, columns, repeats] });
    lines.push(line(`Gram matrix of ${whole(rows)} × ${whole(columns)}`, rate));
  }
  return table(['Work', 'GFLOP/s', 'Share of peak'], lines);
}

/** With less than this left, the estimate is gone before it is read. */
const SHORTEST_SECONDS = 0.5;

export async function clock(bench) {
  const [bfi, epi] = ['bfi', 'epi'].map((name) => peerTable(bench, name).text);
  const drawn = async (data, rows, nodes) => (await bench.call('simulate', { graph: 'random', data, rows, nodes })).csv;
  const jobs = [
    ['bfi, 4000 bootstrap draws', bfi, { bootstrap: 4000 }],
    ['bfi, 5000 case-dropping draws', bfi, { case_dropping: 5000 }],
    ['epi, 40 bootstrap draws', epi, { bootstrap: 40 }],
    ['3,000 × 600, edge tests', tree(3000, 600).csv, { lambda: 0.1, fdr: 0.05 }],
    ['300 × 1,600, edge tests', tree(300, 1600).csv, { lambda: 0.2, fdr: 0.05 }],
    ['500 × 200, influence', tree(500, 200).csv, { influence: true, trust: { influence_refits: 200 } }],
    ['500 × 2,000, the long search for λ', tree(500, 2000).csv, { gaussian: { long_search: true } }],
    ['500 × 300, 100 bootstrap draws', tree(500, 300).csv, { bootstrap: 100 }],
    [
      '200 × 50, the ordinal model on exact paths',
      await drawn('zero-inflated', 200, 50),
      { model: 'ordinal', ordinal: { exact: true } },
    ],
    ['300 × 20, 300 heavy-tailed bootstrap draws', await drawn('stable', 300, 20), { model: 'stable', bootstrap: 300 }],
  ];
  const lines = [];
  for (const [title, text, spec] of jobs) {
    const { times, estimates } = await bench.time({ text, spec, threads: 2 });
    const ratios = estimates.filter(({ took }) => took >= SHORTEST_SECONDS).map(({ said, took }) => said / took);
    const [low, middle, high] = [Math.min(...ratios), median(ratios), Math.max(...ratios)];
    const range = ratios.length ? `${low.toFixed(2)} to ${high.toFixed(2)}` : 'none shown';
    const requirement = `${title}: the time left must be right within a factor of two`;
    lines.push([
      title,
      duration(times[0]),
      ratios.length,
      bench.require(middle >= 0.5 && middle <= 2, middle?.toFixed(2) ?? 'none', requirement),
      range,
    ]);
  }
  return table(['Job', 'Time', 'Estimates shown', 'Median of estimate ÷ the time that was left', 'Range'], lines);
}
