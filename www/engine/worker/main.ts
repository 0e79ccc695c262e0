// The script of every worker. The first runs the engine; the others join its pool.

import { expose, transfer } from 'comlink';
import init, * as wasm from '#bindings';
import { FULL_MEMORY } from '../limits.ts';
import type { Notice, WorkerCalls } from '../protocol.ts';
import { obtainMemory } from './memory.ts';

let memory: WebAssembly.Memory | undefined;
let mostMemory = FULL_MEMORY;
let shared = true;
let pool: wasm.wbg_rayon_PoolBuilder | undefined;
let table: wasm.LoadedTable | undefined;
let session: wasm.Session | undefined;

/** Reading a file of more than this share of the memory may need all of it, that of the kept work included. */
const LARGE_FILE = 1 / 64;

function forgetWork(): void {
  session?.free();
  session = undefined;
}

function keptWork(): wasm.Session {
  session ??= new wasm.Session();
  return session;
}

function ready<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('the worker was called out of order');
  return value;
}

const post = (notice: Notice) => postMessage(notice);

Object.assign(globalThis, {
  edgewiseHost: {
    progress: (stage: string, done: number, total: number, work?: Uint32Array) =>
      post({
        notice: 'progress',
        progress: { stage, done, total, ...(work && { work: [work[0] ?? 0, work[1] ?? 0] }) },
      }),
    // scripts/plugins.mjs makes the bindings ask here for their memory.
    memory(wanted: WebAssembly.MemoryDescriptor) {
      ({ memory, most: mostMemory } = obtainMemory({ ...wanted, shared }));
      return memory;
    },
    panicked: (message: string) => post({ notice: 'panic', message }),
  },
});

const calls: WorkerCalls = {
  start(module, isShared) {
    shared = isShared;
    wasm.initSync({ module });
    wasm.reportPanics();
    // Only a debugger attached to this worker can reach it.
    Object.assign(globalThis, { armPanic: wasm.armPanic });
    return mostMemory;
  },
  share: () => ({ memory: ready(memory), cancelAddress: wasm.cancelAddress() }),
  async planPool(threads) {
    pool = await wasm.initThreadPool(threads);
    return ready(pool).receiver();
  },
  async joinPool(module, memory, address) {
    await init({ module_or_path: module, memory });
    // This call never returns, so it waits until the reply has left.
    setTimeout(() => wasm.wbg_rayon_start_worker(address));
  },
  buildPool: () => ready(pool).build(),
  bundle(names, files) {
    const packed = wasm.bundle(names, files);
    return transfer(packed, [packed.buffer]);
  },
  read(bytes, spec) {
    if (bytes.length > LARGE_FILE * mostMemory) forgetWork();
    table?.free();
    table = undefined;
    table = new wasm.LoadedTable(bytes, spec);
  },
  inspect: () => ready(table).inspect(),
  sha256: () => ready(table).sha256(),
  row: (number) => ready(table).row(number),
  forecast: (spec) => keptWork().forecast(ready(table), spec),
  testsQuickly: (spec) => keptWork().testsQuickly(ready(table), spec),
  run(spec, forPage) {
    const outcome = forPage ? keptWork().run(ready(table), spec) : ready(table).run(spec);
    const result = { reportJson: outcome.report(), paths: forPage ? outcome.paths() : [] };
    outcome.free();
    // The engine's own budget for kept work assumes the full memory.
    if (mostMemory < FULL_MEMORY && ready(memory).buffer.byteLength > mostMemory / 2) forgetWork();
    return result;
  },
  defaultSpec: wasm.defaultSpec,
  checkReport: wasm.checkReport,
  review: (report) => ready(table).review(report),
  correlations: (spec) => ready(table).correlations(spec),
  series: (spec, person) => ready(table).series(spec, person),
  simulate: wasm.simulate,
  exportFiles: wasm.exportFiles,
};

expose(calls);
