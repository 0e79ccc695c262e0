// What the user can do to an analysis.

import { batch } from '@preact/signals';
import type { Spec } from '#bindings';
import { asEdgewiseError } from '../engine/error.ts';
import { show } from './desk.ts';
import { run } from './run.ts';
import { type Field, same, withField } from './spec.ts';
import { failure, history, lacksData, type Source, source, spec } from './store.ts';

export function open(opened: Source, settings: Spec = {}): Promise<void> {
  return batch(() => {
    show({ source: opened, spec: settings });
    return run();
  });
}

/** Swaps the table under the same settings, and keeps the picture on screen until the new one is ready. */
export function replaceSource(opened: Source): Promise<void> {
  source.value = opened;
  return run();
}

/** Shows why something could not be opened at all. */
export function refuse(name: string, error: unknown): void {
  batch(() => {
    show({ source: { name } });
    failure.value = asEdgewiseError(error);
  });
}

/** Changes the settings and runs again. A change to `read` reads the kept bytes afresh. */
export function changeSpec(change: (current: Spec) => Spec): void {
  const changed = change(spec.value);
  if (lacksData.value || same(changed, spec.value)) return;
  batch(() => {
    history.value = [...history.value, spec.value];
    spec.value = changed;
    void run();
  });
}

/** Sets one setting. `undefined` returns it to its default. */
export function setField(field: Field, value: unknown): void {
  changeSpec((current) => withField(current, field, value));
}

export function undo(): void {
  const earlier = history.value.at(-1);
  if (!earlier) return;
  batch(() => {
    history.value = history.value.slice(0, -1);
    spec.value = earlier;
    void run();
  });
}
