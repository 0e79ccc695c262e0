// A whole analysis as one value, so that it can be set aside, stored and brought back.

import { batch, signal } from '@preact/signals';
import type { Inspection, Spec } from '#bindings';
import { appearance, restoreAppearance } from '../graph/appearance.ts';
import type { Point } from '../graph/arrange.ts';
import { layout, restoreLayout } from '../graph/layout.ts';
import { stopRun } from './run.ts';
import {
  failure,
  history,
  inspection,
  isBuiltIn,
  message,
  type Result,
  result,
  type Source,
  source,
  spec,
} from './store.ts';
import { openView, resetView } from './view.ts';

export interface Analysis {
  /** Its name in the browser's history and on the device. */
  id: string;
  source?: Source;
  spec: Spec;
  history: Spec[];
  inspection?: Inspection;
  result?: Result;
  failed?: boolean;
  layout?: Point[];
  appearance?: unknown;
  view?: string;
  /** Its fingerprint when it was last saved. */
  savedAs?: string;
}

const freshId = () => crypto.getRandomValues(new Uint32Array(2)).join('-');

export const shownId = signal(freshId());
export const savedAs = signal<string | undefined>(undefined);

/** The analysis on screen. */
export function capture(): Analysis {
  return {
    id: shownId.value,
    source: source.value,
    spec: spec.value,
    history: history.value,
    inspection: inspection.value,
    result: result.value,
    failed: failure.value !== undefined,
    layout: result.value && layout.value,
    appearance: appearance.value,
    view: openView.value,
    savedAs: savedAs.value,
  };
}

/** Puts an analysis on screen in place of the one there, without running it. */
export function install(analysis: Partial<Analysis>): void {
  batch(() => {
    stopRun();
    shownId.value = analysis.id ?? freshId();
    source.value = analysis.source;
    spec.value = analysis.spec ?? {};
    inspection.value = analysis.inspection;
    result.value = analysis.result;
    history.value = analysis.history ?? [];
    savedAs.value = analysis.savedAs;
    failure.value = undefined;
    message.value = undefined;
    resetView();
    restoreAppearance(analysis.appearance);
    openView.value = analysis.view;
  });
  // The layout follows a new Report by itself, so the kept one comes after the batch.
  if (analysis.layout) restoreLayout(analysis.layout);
}

/** Whether the user would miss it: a table of their own that could be read, or an example that they changed. */
export function isWork({ source: table, result: shown, history: steps, failed }: Analysis): boolean {
  if (!table) return false;
  if (isBuiltIn(table)) return table.example !== undefined && steps.length > 0;
  return shown !== undefined || steps.length > 0 || !failed;
}

/** Changes with anything that a saved file holds. */
export function fingerprint({ spec: settings, result: shown, layout: points, appearance: look }: Analysis): string {
  return JSON.stringify([shown?.spec ?? settings, shown?.report.data.sha256, points, look]);
}
