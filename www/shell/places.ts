// The browser's history. Each analysis has an entry, so Back and Forward move between them inside the page.

import { shownId } from '../state/analysis.ts';
import { aside, resume, show } from '../state/desk.ts';
import { readKept } from '../state/kept.ts';
import { source } from '../state/store.ts';
import { followLink, linkedSpec } from './link.ts';

const bareAddress = () => location.href.split('#')[0];

/** Gives the analysis on screen an entry of its own. */
export function enter(): void {
  linkedSpec.value = {};
  if (history.state?.analysis !== shownId.value) history.pushState({ analysis: shownId.value }, '', bareAddress());
}

export function goHome(): void {
  if (!source.value) return;
  show({});
  enter();
}

/** The analysis, if it is open or kept on this device. */
async function find(id: string) {
  return aside.value.find((analysis) => analysis.id === id) ?? readKept(id);
}

export async function returnTo(id: string): Promise<void> {
  const found = id !== shownId.value && (await find(id));
  if (found) resume(found);
  if (found) enter();
}

let arrivals = 0;

/** Shows what the current entry stands for: an analysis that is still there, or else its link. */
export async function arrive(): Promise<void> {
  const mine = ++arrivals;
  const id: unknown = history.state?.analysis;
  if (id === shownId.value && source.value) return;
  const found = typeof id === 'string' && (await find(id));
  if (mine !== arrivals) return;
  if (found) return resume(found);
  const { hash } = location;
  await followLink();
  // An example that the user goes on to change is then found again as they left it.
  if (mine === arrivals && hash === location.hash && source.value?.example) {
    history.replaceState({ analysis: shownId.value }, '');
  }
}
