// Times the engine in Chromium against its peers in R, checks that the answers agree, and rewrites
// the table in docs/performance.md. Arguments choose jobs, and then nothing is written: `npm run bench -- ebic`.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from '../scripts/setup.mjs';
import { installDebianPackages, output, root, run, stop } from '../scripts/system.mjs';

const R_PACKAGES = ['qgraph', 'huge', 'psychTools', 'jsonlite'];
const PEARSON = { model: 'gaussian', correlation: 'pearson' };
const fitted = (report) => report.networks[0].edges;

const JOBS = [
  {
    id: 'ebic',
    title: 'bfi, 2436 × 25, 100 λ, EBIC',
    peer: 'qgraph `EBICglasso`',
    spec: PEARSON,
    repeats: 41,
    least: 2,
  },
  {
    id: 'polychoric',
    title: 'The same from polychoric correlations',
    peer: 'qgraph `cor_auto`, `EBICglasso`',
    spec: { model: 'gaussian', correlation: 'polychoric' },
    repeats: 7,
  },
  {
    id: 'bootstrap',
    title: 'bfi, 1000 tuned bootstrap draws, our two threads',
    peer: 'a loop over `EBICglasso`',
    spec: { ...PEARSON, bootstrap: 1000 },
    threads: 2,
    repeats: 1,
    edges: (report) => report.bootstrap.edges.map((edge) => ({ ...edge, weight: edge.mean })),
    // The two draw different samples, so their mean weights agree only to sampling error.
    tolerance: 0.01,
  },
  {
    id: 'stocks',
    title: 'Stocks, 1257 × 452, 10 λ',
    peer: 'huge',
    spec: { ...PEARSON, select: 'bic', gaussian: { lambda_count: 10, lambda_min_ratio: 0.1, penalize_diagonal: true } },
    repeats: 3,
  },
];

const median = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];
const duration = (time) => (time < 1000 ? `${time.toPrecision(3)} ms` : `${(time / 1000).toPrecision(3)} s`);

function largestGap(edges, { names, weights }) {
  if (edges.length === 0) stop('the network is empty, so agreement would prove nothing.');
  const ours = names.map(() => names.map(() => 0));
  for (const { from, to, weight } of edges) ours[names.indexOf(from)][names.indexOf(to)] = weight;
  return Math.max(
    ...ours.map((row, i) => Math.max(0, ...row.map((weight, j) => (j > i ? Math.abs(weight - weights[i][j]) : 0)))),
  );
}

async function measure({ id, title, peer, spec, repeats, threads = 1, edges = fitted, tolerance = 1e-3, least }, page) {
  const folder = mkdtempSync(join(tmpdir(), 'edgewise-bench-'));
  run('Rscript', ['benches/peers.R', id, String(repeats), folder], {
    env: { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
  });
  const theirs = JSON.parse(readFileSync(join(folder, 'peer.json'), 'utf8'));
  const text = readFileSync(join(folder, 'table.csv'), 'utf8');
  rmSync(folder, { recursive: true });
  const ours = await page.evaluate((job) => globalThis.timeEngine(job), { text, spec, threads, repeats });
  const gap = largestGap(edges(ours.report), theirs);
  const ratio = median(theirs.times) / median(ours.times);
  const cells = [
    title,
    peer,
    repeats,
    duration(median(theirs.times)),
    duration(median(ours.times)),
    `${ratio.toFixed(1)}×`,
    gap.toExponential(0),
  ];
  const row = `| ${cells.join(' | ')} |`;
  console.log(row);
  if (gap > tolerance) stop(`${id}: the weights differ from the peer's by more than ${tolerance}.`);
  if (ratio < least) stop(`${id}: the engine must be at least ${least} times as fast as the peer.`);
  return row;
}

if (output('Rscript', ['-e', R_PACKAGES.map((name) => `library(${name})`).join(';')]) === undefined) {
  installDebianPackages(
    R_PACKAGES.map((name) => `r-cran-${name.toLowerCase()}`),
    'The benchmark',
  );
}
await import('../scripts/build.mjs');
const { chromium } = await import('@playwright/test');
const { bundleScript, workerSource } = await import('../scripts/plugins.mjs');
const { serve } = await import('../bin/server.mjs');

const server = await serve(join(root, 'lib'));
const browser = await chromium.launch({ executablePath: ensureBrowser('chromium') });
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/browser.js`);
await page.evaluate(await bundleScript('benches/page.mjs', { plugins: [workerSource()] }));

const wanted = process.argv.slice(2).filter((word) => !word.startsWith('--'));
const rows = [];
for (const job of JOBS) if (wanted.length === 0 || wanted.includes(job.id)) rows.push(await measure(job, page));

if (wanted.length === 0) {
  const versions = output('Rscript', [
    '-e',
    'cat(sprintf("R %s, qgraph %s, huge %s", getRversion(), packageVersion("qgraph"), packageVersion("huge")))',
  ]);
  const table = [
    '| Job | Peer | Runs | Peer time | Edgewise time | Ratio | Largest gap in a weight |',
    '|---|---|---|---|---|---|---|',
    ...rows,
    '',
    `Measured on ${cpus().length} cores of ${cpus()[0].model}, with Chromium ${browser.version()}, ${versions}.`,
  ].join('\n');
  const file = join(root, 'docs/performance.md');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(
      /(<!-- bench -->).*(<!-- \/bench -->)/s,
      (_, open, close) => `${open}\n${table}\n${close}`,
    ),
  );
}
await browser.close();
server.close();
