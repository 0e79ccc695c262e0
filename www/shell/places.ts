// The browser's history. Each analysis has an entry, so Back and Forward move between them inside the page.

import { shownId } from '../state/analysis.ts';
import { aside, resume, show } from '../state/desk.ts';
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

function bringBack(id: string): boolean {
  const waiting = aside.value.find((analysis) => analysis.id === id);
  if (waiting) resume(waiting);
  return id === shownId.value;
}

export function returnTo(id: string): void {
  if (bringBack(id)) enter();
}

/** Shows what the current entry stands for: an analysis that is still open, or else its link. */
export async function arrive(): Promise<void> {
  const id: unknown = history.state?.analysis;
  if (typeof id === 'string' && bringBack(id)) return;
  await followLink();
}
