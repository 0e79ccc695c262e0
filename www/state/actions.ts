// What the user can do to an analysis.

import { batch, signal } from '@preact/signals';
import type { Inspection, Spec } from '#bindings';
import { asEdgewiseError } from '../engine/error.ts';
import { run, stopRun } from './run.ts';
import { type Field, same, withField } from './spec.ts';
import {
  failure,
  history,
  inspection,
  lacksData,
  message,
  type Result,
  result,
  type Source,
  source,
  spec,
} from './store.ts';
import { resetView } from './view.ts';

interface Analysis {
  source?: Source;
  spec?: Spec;
  inspection?: Inspection;
  result?: Result;
}

/** The last analysis that had a result, so that opening the wrong file loses nothing. */
export const previous = signal<Analysis | undefined>(undefined);

/** Replaces the whole analysis, without running it. */
export function show(analysis: Analysis): void {
  batch(() => {
    stopRun();
    if (result.value) {
      const shown = result.value;
      previous.value = { source: source.value, spec: shown.spec, inspection: inspection.value, result: shown };
    }
    source.value = analysis.source;
    spec.value = analysis.spec ?? {};
    inspection.value = analysis.inspection;
    result.value = analysis.result;
    history.value = [];
    failure.value = undefined;
    message.value = undefined;
    resetView();
  });
}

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

export function goBack(): void {
  const analysis = previous.value;
  previous.value = undefined;
  if (analysis) show(analysis);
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
