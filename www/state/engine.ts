import compile from 'virtual:engine-module';
import { browserPlatform } from '../engine/browser.ts';
import { Engine } from '../engine/engine.ts';
import { defaults, memory, threads } from './store.ts';

const asked = Math.trunc(Number(new URLSearchParams(location.search).get('threads')));

export const engine = new Engine(browserPlatform(compile), asked >= 1 && asked <= 64 ? asked : undefined);

let firstThreads = 1;
engine.onStart = (obtained) => {
  memory.value = obtained.memory;
  // The page counts as ready once it has its threads, so the defaults come first.
  if (threads.value) threads.value = obtained.threads;
  else firstThreads = obtained.threads;
};

/** Starts the engine ahead of the first file. A failure shows when a run needs the engine and tries again. */
export async function startEngine(): Promise<void> {
  if (threads.value) return;
  const spec = await engine.job((calls) => calls.defaultSpec()).catch(() => undefined);
  if (!spec) return;
  defaults.value = spec;
  threads.value ??= firstThreads;
}
