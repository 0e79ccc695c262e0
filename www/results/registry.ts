import { computed } from '@preact/signals';
import { shownModel } from '../models/registry.ts';
import { report } from '../state/store.ts';
import { openView } from '../state/view.ts';
import type { View } from './view.ts';

/** The views that every model has. all.ts fills it, which leaves them free to import this file. */
export const COMMON_VIEWS: View[] = [];

/** The views that the Report on screen has something for. */
export const views = computed(() => {
  const shown = report.value;
  const all = COMMON_VIEWS.toSpliced(-1, 0, ...(shownModel.value?.views ?? []));
  return shown ? all.filter((view) => view.when?.(shown) ?? true) : [];
});

export const currentView = computed(() => views.value.find((view) => view.id === openView.value));
