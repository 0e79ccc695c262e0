// Runs in Chromium. It drives the engine directly, so that reading the file is not timed, as it is not in the peers.

import init, { LoadedTable, probeGram, probePeak } from '#bindings';
import { browserPlatform } from '../www/engine/browser.ts';
import { compileFrom } from '../www/engine/compile.ts';
import { Engine } from '../www/engine/engine.ts';
import { stageClock } from '../www/state/clock.ts';
import { median } from './format.mjs';

let compiled;
const compile = () => (compiled ??= compileFrom('edgewise.wasm', true));
// The bindings ask their host for memory, also where they run on this thread.
globalThis.edgewiseHost = { memory: (wanted) => new WebAssembly.Memory(wanted) };

/** Each estimate of the time left that the page would show, beside the time that its stage then took. */
function clockRecord() {
  const [clock, updates] = [stageClock(), []];
  return {
    add: (progress) => updates.push({ ...clock(progress), at: performance.now() / 1000 }),
    estimates: (end) =>
      updates.flatMap(({ stage, secondsLeft, at }, index) => {
        const next = updates.find((later, place) => place > index && (later.stage !== stage || later.done === 0));
        return secondsLeft === undefined ? [] : { stage, said: secondsLeft, took: (next?.at ?? end / 1000) - at };
      }),
  };
}

/** Twenty lingering variables, 100 rows for each person. It is made here, being too large to send. */
function longDiary(rows) {
  const [encoder, bytes, state] = [new TextEncoder(), new Uint8Array(120 * rows), Array(20).fill(0)];
  let [filled, seed] = [0, 1];
  const write = (cells) => {
    filled += encoder.encodeInto(`${cells.join()}\n`, bytes.subarray(filled)).written;
  };
  const noise = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  write(['id', 'beep', ...state.map((_, node) => `V${node + 1}`)]);
  for (let row = 0; row < rows; row++) {
    for (const [node, value] of state.entries()) state[node] = 0.4 * value + noise();
    write([Math.floor(row / 100) + 1, (row % 100) + 1, ...state.map((value) => Math.round(100 * value) / 10)]);
  }
  return bytes.slice(0, filled);
}

/** The job that this tab is timing. */
let current;

globalThis.bench = {
  /** Starts an engine and reads the table. With `until`, a run is timed until that stage begins. */
  async begin({ text, diary, spec, threads = 1, until }) {
    const engine = new Engine(browserPlatform(compile), threads);
    const table = { bytes: diary ? longDiary(diary) : new TextEncoder().encode(text), spec };
    await engine.job((calls) => calls.sha256(), { table });
    current = { engine, table, spec, until, times: [], wholeTimes: [], directTimes: [] };
  },

  /** Runs stop early once they have taken `budget` ms. */
  async repeat({ repeats = 1, budget = Infinity }) {
    const [{ engine, table, spec, until }, start] = [current, performance.now()];
    for (let run = 0; run < repeats && (run === 0 || performance.now() - start < budget); run++) {
      const [began, record] = [performance.now(), clockRecord()];
      let reached;
      const onProgress = (progress) => {
        if (progress.stage === until) reached ??= performance.now();
        record.add(progress);
      };
      const { reportJson } = await engine.job((calls) => calls.run(spec, false), { table, onProgress });
      current.report = JSON.parse(reportJson);
      const ended = performance.now();
      if (until && !reached) throw new Error(`the run had no stage called "${until}"`);
      current.times.push((reached ?? ended) - began);
      current.wholeTimes.push(ended - began);
      current.estimates = record.estimates(ended);
    }
  },

  /** The native build's work exactly: the run and its JSON, with no trip to a worker. It has one thread. */
  async repeatDirectly({ repeats }) {
    const { table, spec, until, directTimes } = current;
    await init({ module_or_path: await compile() });
    current.direct ??= new LoadedTable(table.bytes, {});
    for (let run = 0; run < repeats; run++) {
      let reached;
      const progress = (stage) => {
        if (stage === until) reached ??= performance.now();
      };
      globalThis.edgewiseHost.progress = progress;
      const [began, outcome] = [performance.now(), current.direct.run(spec)];
      outcome.report();
      outcome.free();
      directTimes.push((reached ?? performance.now()) - began);
    }
  },

  /** Every run's time, and the last one's results. */
  async results({ correlations }) {
    const { engine, table, spec, report, times, wholeTimes, directTimes, estimates } = current;
    // The engine's memory never shrinks, so its size at the end is its peak.
    const bytes = (await engine.job((calls) => calls.share())).memory.buffer.byteLength;
    if (correlations) report.correlations = await engine.job((calls) => calls.correlations(spec), { table });
    return { times, wholeTimes, directTimes, bytes, estimates, reportJson: JSON.stringify(report) };
  },

  simulate: (design) => new Engine(browserPlatform(compile), 1).job((calls) => calls.simulate(design)),

  /** The median rate of a probe, in products a second. It runs on this thread, which has no pool. */
  async rate({ probe, sizes }) {
    await init({ module_or_path: await compile() });
    const rates = Array.from({ length: 12 }, () => {
      const began = performance.now();
      return (1000 * { probeGram, probePeak }[probe](...sizes)) / (performance.now() - began);
    });
    return median(rates);
  },
};
