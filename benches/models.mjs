// The temporal and mixed models against lme4 and glmnet, and the temporal model's growth.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installDebianPackages, output } from '../scripts/system.mjs';
import { duration, factor, median, table, whole } from './format.mjs';
import { matrixOf } from './jobs.mjs';
import { ask, DATA } from './peers.mjs';

const PACKAGES = ['lme4', 'glmnet', 'jsonlite'];
const HEADER = ['Job', 'Edgewise', 'Peer', 'Its time', 'Ratio'];

function inR({ folder }, job, text) {
  if (output('Rscript', ['-e', `find.package(c(${PACKAGES.map((name) => `"${name}"`)}))`]) === undefined) {
    installDebianPackages(
      PACKAGES.map((name) => `r-cran-${name}`),
      'The benchmark',
    );
  }
  const file = join(folder, `${job}.csv`);
  writeFileSync(file, text);
  return JSON.parse(ask('Rscript', ['benches/models.R', job, file]));
}

function line(bench, title, ours, peer, theirs, wanted) {
  const [own, other] = [median(ours.times), median(theirs.times)];
  const cell = bench.require(
    other / own >= wanted,
    factor(other / own),
    `${title} must be ${wanted}× as fast as ${peer}`,
  );
  return [title, duration(own), peer, duration(other), cell];
}

export async function temporal(bench) {
  const [header, ...rows] = readFileSync(join(DATA, 'esm_bringmann2013.csv'), 'utf8').trim().split('\n');
  const baseline = rows.filter((row) => row.split(',')[4] === '0');
  const text = [header, ...baseline].join('\n');
  const spec = { model: 'temporal', fdr: 0.05, person: 'id', day: 'day', time: 'beep' };
  const ours = await bench.time({ text, spec, repeats: 41 });
  const [intercepts, slopes] = ['intercepts', 'slopes'].map((job) => inR(bench, job, text));
  const weights = matrixOf(ours.report.networks[0].edges, ours.report).flat();
  if (intercepts.answer.flat().some((weight, at) => Math.abs(weight - weights[at]) > 1e-4)) {
    throw new Error('the temporal network is not that of lme4');
  }
  const title = 'Bringmann, 129 people: three layers, their tests and each person';
  const peers = table(HEADER, [
    line(bench, title, ours, 'lme4, random intercepts', intercepts, 20),
    line(bench, 'The same', ours, 'lme4, random slopes too', slopes, 20),
  ]);

  const own = [header, ...baseline.filter((row) => row.startsWith('10824,'))].join('\n');
  const one = median((await bench.time({ text: own, spec: { model: 'temporal' }, repeats: 11 })).times);
  const alone = bench.require(one < 1000, duration(one), "One person's graphical VAR must take under a second");
  const [lines, rates] = [[], []];
  for (const count of [125_000, 250_000, 500_000, 1_000_000]) {
    const { times } = await bench.time({
      diary: count,
      spec: { model: 'temporal', fdr: 0.05 },
      threads: 2,
      repeats: 1,
    });
    rates.push(times[0] / count);
    const cell = bench.require(
      rates.at(-1) < 1.5 * rates[0],
      `${(1000 * rates.at(-1)).toFixed(1)} µs`,
      'Time must be linear',
    );
    lines.push([whole(count), duration(times[0]), cell]);
  }
  const growth = table(
    ['Rows of 20 variables, 100 for each person', 'Fit and tests, two threads', 'For each row'],
    lines,
  );
  return `${peers}\n\nOne person's graphical VAR, tuned on a 50 × 50 grid, takes ${alone}.\n\n${growth}`;
}

export async function mixed(bench) {
  const autism = readFileSync(join(DATA, 'autism_mixed.csv'), 'utf8');
  const { csv } = await bench.call('simulate', { data: 'mixed', graph: 'random', nodes: 30, rows: 1000 });
  const kinds = [
    { name: 'integration', kind: 'category' },
    { name: 'comorbidities', kind: 'count' },
  ];
  const lines = [];
  for (const [job, title, text, columns] of [
    ['autism', 'Autism, 3,521 × 7', autism, kinds],
    ['simulated', 'Simulated, 1,000 × 30', csv, []],
  ]) {
    const ours = await bench.time({ text, spec: { model: 'mixed', read: { columns } }, repeats: 11 });
    lines.push(line(bench, title, ours, "mgm's recipe on glmnet", inR(bench, job, text), 3));
  }
  return table(HEADER, lines);
}
