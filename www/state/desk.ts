// The analyses that are open and not on screen. Nothing that the user made is replaced: it waits here.

import { batch, signal } from '@preact/signals';
import { type Analysis, capture, install, isWork } from './analysis.ts';
import { run, stopRun } from './run.ts';
import { same } from './spec.ts';
import { activity } from './store.ts';

/** The one last on screen comes first. */
export const aside = signal<Analysis[]>([]);

export function drop(id: string | undefined): void {
  aside.value = aside.value.filter((analysis) => analysis.id !== id);
}

let turn = 0;

/**
 * Frees the engine to open something, and returns a test of whether that is still wanted. A run that this stops is
 * taken up when the user returns to it.
 */
export function prepareToOpen(stage = 'Opening'): () => boolean {
  const mine = ++turn;
  batch(() => {
    stopRun();
    activity.value = { stage, done: 0, total: 0 };
  });
  return () => turn === mine;
}

/** Shows an analysis, without running it, and sets aside the work on screen. */
export function show(analysis: Partial<Analysis>): void {
  turn++;
  const leaving = capture();
  if (isWork(leaving)) aside.value = [leaving, ...aside.value];
  drop(analysis.id);
  install(analysis);
}

/** Shows an analysis, and takes up any run that it had not finished. */
export function resume(analysis: Analysis): void {
  show(analysis);
  if (!analysis.result || !same(analysis.result.spec, analysis.spec)) void run();
}
