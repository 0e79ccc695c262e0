// "Keep on this device": the analyses that the user chose to store, and their upkeep.

import { effect, signal } from '@preact/signals';
import { type Analysis, capture, fingerprint } from './analysis.ts';
import { aside } from './desk.ts';
import { type Entry, erase, eraseAll, listEntries, read, write } from './device.ts';
import { message, type Source } from './store.ts';

/** A drag changes the layout at every frame. */
const PAUSE_MILLISECONDS = 300;

export const kept = signal<Entry[]>([]);
/** What the device holds of each analysis that this tab has read or written. */
const held = signal(new Map<string, { print: string; source?: Source }>());

export const isKept = (id: string) => kept.value.some((entry) => entry.id === id);

const printOf = (analysis: Analysis) => fingerprint(analysis) + JSON.stringify(analysis.spec);

/** Whether the device holds the analysis as it is now. */
export function isStored(analysis: Analysis): boolean {
  const stored = held.value.get(analysis.id);
  return isKept(analysis.id) && stored?.source === analysis.source && stored?.print === printOf(analysis);
}

function hold(analysis: Analysis): void {
  held.value = new Map(held.value).set(analysis.id, { print: printOf(analysis), source: analysis.source });
}

async function refresh(): Promise<void> {
  // A browser that refuses storage has nothing kept.
  kept.value = await listEntries().catch(() => []);
  held.value = new Map([...held.value].filter(([id]) => isKept(id)));
}

let queue: Promise<unknown> = Promise.resolve();

/** One change at a time, each on the list as it is then: another tab may have erased something. */
function inTurn(change: () => Promise<unknown>, failure: string): Promise<unknown> {
  const sayWhy = (error: unknown) => {
    message.value = `${failure} (${error instanceof Error ? error.name : error})`;
  };
  queue = queue.then(refresh).then(change).catch(sayWhy).then(refresh);
  return queue;
}

const NOT_KEPT =
  'The browser did not keep this analysis. It may be short of room, or in a private window. Save a file instead.';
const NOT_ERASED = "The browser did not erase it. Clear this site's data in its settings.";

async function store(analysis: Analysis): Promise<void> {
  await write(analysis, held.value.get(analysis.id)?.source !== analysis.source);
  hold(analysis);
}

export const keep = () => inTurn(() => store(capture()), NOT_KEPT);
export const forget = (id: string) => inTurn(() => erase(id), NOT_ERASED);
export const forgetAll = () => inTurn(eraseAll, NOT_ERASED);

export async function readKept(id: string): Promise<Analysis | undefined> {
  let found: Analysis | undefined;
  await inTurn(async () => {
    found = isKept(id) ? await read(id) : undefined;
    if (found) hold(found);
  }, 'The browser could not read the kept analysis.');
  return found;
}

/** Lists what is kept, and from then on writes each change to a kept analysis. */
export async function keepUpToDate(): Promise<void> {
  await refresh();
  addEventListener('focus', () => void inTurn(async () => undefined, ''));
  effect(() => {
    const open = [capture(), ...aside.value];
    const timer = setTimeout(() => {
      for (const analysis of open.filter((one) => isKept(one.id) && !isStored(one))) {
        void inTurn(async () => isKept(analysis.id) && store(analysis), NOT_KEPT);
      }
    }, PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}
