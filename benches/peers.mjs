// Each job in its peer, in Chromium and in the native build, on the same file.

import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { installDebianPackages, output, root, run, say } from '../scripts/system.mjs';
import { duration, factor, median, table } from './format.mjs';
import { JOBS, matrixOf } from './jobs.mjs';
import { save } from './tables.mjs';

const R_PACKAGES = ['qgraph', 'huge', 'glasso', 'glmnet', 'psychTools', 'jsonlite'];
const VENV = join(root, 'target/peers');
export const DATA = process.env.EDGEWISE_DATA || join(root, '../shared/data');
const ENVIRONMENT = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', RAYON_NUM_THREADS: '1', EDGEWISE_DATA: DATA };
const MOST_BEHIND_NATIVE = 1.5;
/** Nobody feels a ratio to native on a job of fewer milliseconds. */
const SHORTEST_JUDGED = 50;

export function ask(command, args) {
  const printed = output(command, args, { env: ENVIRONMENT, stdio: ['ignore', 'pipe', 2] });
  if (printed === undefined) throw new Error(`\`${command} ${args.join(' ')}\` failed`);
  return printed;
}

let hasR = false;
function inR(...args) {
  hasR ||= output('Rscript', ['-e', `find.package(c(${R_PACKAGES.map((name) => `"${name}"`)}))`]) !== undefined;
  const debian = R_PACKAGES.map((name) => `r-cran-${name.toLowerCase()}`);
  if (!hasR) installDebianPackages(debian, 'The benchmark');
  return ask('Rscript', ['benches/peers.R', ...args]);
}

function inPython(...args) {
  const python = join(VENV, process.platform === 'win32' ? 'Scripts/python' : 'bin/python');
  if (output(python, ['-c', 'import adelie, skein_glm']) === undefined) {
    say('installing adelie and skein-glm');
    if (output('python3', ['-c', 'import ensurepip']) === undefined) {
      installDebianPackages(['python3-venv'], 'The benchmark');
    }
    run('python3', ['-m', 'venv', '--clear', VENV]);
    run(python, ['-m', 'pip', 'install', '--quiet', 'adelie==1.1.*', 'skein-glm==1.0.*']);
  }
  return ask(python, ['benches/peers.py', ...args]);
}

/** Each runs a job's peer on a table, and gives its times, its answer and its version. */
const RUNNERS = {
  r: (_, { id, repeats }, { file }) => JSON.parse(inR(id, file, String(repeats[0]))),
  python: (_, { id, repeats }, { file }) => JSON.parse(inPython(id, file, String(repeats[0]))),
  async engine(bench, { baseline, repeats }, { text }) {
    const { times, report } = await bench.time({ text, spec: baseline, repeats: repeats[0] });
    return { times, answer: matrixOf(report.networks[0].edges, report) };
  },
};

/** The ALARM network's arcs, with random coefficients and α = 1.4. */
async function alarmTable(bench) {
  const lines = readFileSync(join(DATA, 'dags/alarm.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
  const arcs = lines.map((line) => line.split(',')).map(([from, to]) => ({ from, to }));
  const { csv } = await bench.call('simulate', { data: 'stable', rows: 2000, stable: { alpha: 1.4, skew: 0.9, arcs } });
  return { file: save(bench.folder, 'alarm.csv', csv), text: csv };
}

/** One of the tables of peers.R, as a file and as text. */
export function peerTable({ folder }, name) {
  const file = join(folder, `${name}.csv`);
  if (!existsSync(file)) inR(name, file);
  return { file, text: readFileSync(file, 'utf8') };
}

/** The native build, with the table read. Each call of `repeat` gives some more times. */
function startNative({ spec, threads = 1, repeats, until }, { file }) {
  const program = join(process.env.CARGO_TARGET_DIR ?? join(root, 'target'), 'release/examples/time_analysis');
  const args = [file, JSON.stringify(spec), threads, until ?? []].flat().map(String);
  const { stdin, stdout } = spawn(program, args, { stdio: ['pipe', 'pipe', 2] });
  const answers = createInterface(stdout)[Symbol.asyncIterator]();
  const repeat = async () => {
    stdin.write(`${repeats[1]}\n`);
    return JSON.parse((await answers.next()).value);
  };
  return { repeat, end: () => stdin.end() };
}

/** The three sides take short turns, so that a slow spell of the machine falls on all. */
async function timeInTurns(bench, job, input) {
  const [theirs, natively, native] = [[], [], startNative(job, input)];
  const schedule = async (repeat) => {
    while (theirs.length < job.rounds) {
      theirs.push(await RUNNERS[job.language ?? 'r'](bench, job, input));
      for (let turn = 0; turn < job.turns; turn++) {
        await repeat();
        natively.push(...(await native.repeat()));
      }
    }
  };
  const ours = await bench.time({ ...job, ...input, repeats: job.repeats[1] }, schedule).finally(native.end);
  return { theirs: { ...theirs[0], times: theirs.flatMap(({ times }) => times) }, ours, natively };
}

async function measure(bench, job, remarks) {
  const { id, title, spec, until, least, tolerance } = job;
  const input = job.table === 'alarm' ? await alarmTable(bench) : peerTable(bench, job.table);
  const { theirs, ours, natively } = await timeInTurns(bench, job, input);
  const [peer, wasm, native] = [theirs.times, ours.times, natively].map(median);
  const gap = job.gap(ours.report, theirs.answer);
  const behindNative = (time) =>
    bench.require(
      spec.model !== 'gaussian' || time < SHORTEST_JUDGED || time <= MOST_BEHIND_NATIVE * native,
      factor(time / native),
      `${id}: the ratio to native must be within ${MOST_BEHIND_NATIVE}×`,
    );
  if (theirs.version) remarks.versions.add(theirs.version);
  if (until) remarks.whole.push(`The whole run of "${title}" takes ${duration(median(ours.wholeTimes))}.`);
  return [
    title,
    job.peer,
    duration(peer),
    duration(wasm),
    duration(ours.times[0]),
    bench.require(
      !least || peer >= least * wasm,
      factor(peer / wasm),
      `${id}: the ratio to the peer must be ${least}×`,
    ),
    least ? `${least}×` : '',
    duration(native),
    behindNative(wasm),
    job.direct ? behindNative(median(ours.directTimes)) : '',
    bench.require(gap <= tolerance, gap ? gap.toExponential(0) : 0, `${id}: the gap must be within ${tolerance}`),
  ];
}

export async function peers(bench, jobs = JOBS) {
  run('cargo', ['build', '--release', '--no-default-features', '--example', 'time_analysis']);
  const [lines, remarks] = [[], { versions: new Set(), whole: [] }];
  for (const job of jobs) {
    const failed = (error) => {
      const cell = bench.require(false, 'not measured', `${job.id} must run (${error.message})`);
      return [job.title, job.peer, '', '', '', cell, '', '', '', '', ''];
    };
    lines.push(await measure(bench, job, remarks).catch(failed));
  }
  const header = [
    'Job',
    'Peer',
    'Peer time',
    'Chromium',
    'Its first run',
    'Ratio',
    'Required',
    'Native',
    'Chromium ÷ native',
    'Without the trip',
    'Gap',
  ];
  const versions = remarks.versions.size > 0 ? `The peers are ${[...remarks.versions].join('; ')}.` : '';
  return `${table(header, lines)}\n\n${[...remarks.whole, versions].join('\n')}`;
}
