import { computed } from '@preact/signals';
import { report, spec } from '../state/store.ts';
import type { Model } from './model.ts';

/** Every model, the usual one first. discover.ts fills it, which leaves the models free to import this file. */
export const MODELS: Model[] = [];

const modelNamed = (id: string | undefined) => MODELS.find((model) => model.id === id);

/** The model of the Report on screen. */
export const shownModel = computed(() => modelNamed(report.value?.spec.model));

/** The model whose settings are on screen. */
export const activeModel = computed(() => modelNamed(spec.value.model) ?? shownModel.value);
