// `npm run bench` measures the parts below, and rewrites each one's section of docs/validation/performance.md.
// `npm run bench -- scale gram` does so for some. Naming jobs, as in `-- ebic stocks`, only prints their rows.
// A missed target or a wrong answer is written down too, and then fails the command.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from '../scripts/setup.mjs';
import { root, say, stop } from '../scripts/system.mjs';
import { drawing } from './drawing.mjs';
import { clock, gram, threads } from './engine.mjs';
import { JOBS } from './jobs.mjs';
import { mixed, temporal } from './models.mjs';
import { peers } from './peers.mjs';
import { release } from './release.mjs';
import { large, largest, scale } from './scale.mjs';

/** Each takes the bench below, and returns its section. */
const PARTS = { peers, release, temporal, mixed, threads, gram, scale, large, largest, drawing, clock };
/** These take minutes, and run only when named. */
const LONG = ['largest'];
const DOCUMENT = join(root, 'docs/validation/performance.md');

const words = process.argv.slice(2).filter((word) => !word.startsWith('--'));
const known = [...Object.keys(PARTS), ...JOBS.map((job) => job.id)];
const unknown = words.find((word) => !known.includes(word));
if (unknown) stop(`there is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);

await import('../scripts/build.mjs');
// Imported late, because they need the npm packages.
const { chromium } = await import('@playwright/test');
const { bundleScript, workerBindings, workerSource } = await import('../scripts/plugins.mjs');
const { serve } = await import('../bin/server.mjs');

const servers = await Promise.all(['lib', 'dist'].map((folder) => serve(join(root, folder))));
const [library, site] = servers.map((server) => `http://127.0.0.1:${server.address().port}/`);
const browser = await chromium.launch({ executablePath: ensureBrowser('chromium') });
const script = await bundleScript('benches/page.mjs', workerBindings([workerSource()]));
const failures = [];

/** Lends `work` a way to call the functions of page.mjs, in a new tab so that nothing is left over from the last. */
async function inTab(work) {
  const page = await browser.newPage();
  try {
    await page.goto(`${library}browser.js`);
    await page.evaluate(script);
    return await work((...call) => page.evaluate(([name, argument]) => globalThis.bench[name](argument), call));
  } finally {
    await page.close();
  }
}

const bench = {
  browser,
  site,
  folder: mkdtempSync(join(tmpdir(), 'edgewise-bench-')),
  call: (name, argument) => inTab((call) => call(name, argument)),
  /** Times a job in one tab. `schedule` may ask for its runs in several parts, with other work between them. */
  time: (
    { text, diary, spec, threads, until, repeats, budget, correlations, direct },
    schedule = (repeat) => repeat(),
  ) =>
    inTab(async (call) => {
      await call('begin', { text, diary, spec, threads, until });
      await schedule(async () => {
        await call('repeat', { repeats, budget });
        if (direct) await call('repeatDirectly', { repeats });
      });
      const { reportJson, ...measured } = await call('results', { correlations });
      return { ...measured, report: JSON.parse(reportJson) };
    }),
  /** Returns the cell of a table, marked if it misses what is required of it. */
  require(met, cell, requirement) {
    if (!met) failures.push(`${requirement}, but it is ${cell}.`);
    return met ? cell : `**${cell} (missed)**`;
  },
};

function write(name, section) {
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, Chromium ${browser.version()}`;
  const text = `${section}\n\nMeasured by \`npm run bench -- ${name}\` on ${machine}.`;
  const place = new RegExp(`(<!-- ${name} -->).*(<!-- /${name} -->)`, 's');
  const rewritten = readFileSync(DOCUMENT, 'utf8').replace(place, (_, open, close) => `${open}\n${text}\n${close}`);
  writeFileSync(DOCUMENT, rewritten);
}

const jobs = JOBS.filter((job) => words.includes(job.id));
if (jobs.length > 0) console.log(await peers(bench, jobs));
const wanted = ([name]) => (words.length === 0 ? !LONG.includes(name) : words.includes(name));
for (const [name, part] of Object.entries(PARTS).filter(wanted)) {
  const began = performance.now();
  try {
    const section = await part(bench);
    console.log(`${section}\n`);
    write(name, section);
  } catch (error) {
    failures.push(`"${name}" did not finish, and its section is unchanged: ${error.stack ?? error}`);
  }
  say(`"${name}" took ${Math.round((performance.now() - began) / 1000)} s`);
}

await browser.close();
for (const server of servers) server.close();
rmSync(bench.folder, { recursive: true });
failures.forEach(say);
process.exitCode = failures.length > 0 ? 1 : 0;
