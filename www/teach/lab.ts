// The simulation lab: data drawn from a network that the user chooses.

import { batch, signal } from '@preact/signals';
import type { DataShape, Design, GraphShape } from '#bindings';
import { rearrange } from '../graph/layout.ts';
import { truthExhibit } from '../results/truth.tsx';
import { open, refuse, replaceSource } from '../state/actions.ts';
import { prepareToOpen } from '../state/desk.ts';
import { engine } from '../state/engine.ts';
import { same, withField } from '../state/spec.ts';
import { source, spec } from '../state/store.ts';
import { usualExhibit } from '../state/view.ts';
import type { SettingsFor } from './examples.ts';

export const GRAPHS = {
  chain: 'A chain',
  hub: 'Hubs',
  random: 'Random',
  block: 'Clusters',
  empty: 'No edges',
} satisfies Partial<Record<GraphShape, string>>;

export const KINDS = {
  gaussian: 'Normal',
  'student-t': 'Student’s t',
  stable: 'Heavy tails',
  likert: 'Ratings, 1 to 5',
  binary: 'Yes/no',
  'zero-inflated': 'Many zeros',
} satisfies Partial<Record<DataShape, string>>;

const NAME = 'Simulation lab';
const USUAL: Design = { graph: 'random', data: 'gaussian', nodes: 20, rows: 200, outliers: 0, seed: 1 };
const NUMBERS = ['nodes', 'rows', 'outliers', 'seed'] as const;

/** The design on the controls, which can be ahead of the data on screen. */
export const design = signal(USUAL);

/** A simulated table, in the form that an example loads. */
export async function simulated(wanted: Design) {
  const { csv, edges } = await engine.job((calls) => calls.simulate(wanted));
  return { default: csv, truth: edges };
}

async function sourceOf(wanted: Design) {
  const { default: text, truth } = await simulated(wanted);
  return { name: NAME, bytes: new TextEncoder().encode(text), truth, design: wanted };
}

/** A sample, with whatever the design leaves open as the lab usually has it. */
export const sampleOf = (chosen: Design) => sourceOf({ ...USUAL, ...chosen });

export async function openLab(chosen: Design, settingsFor: SettingsFor): Promise<void> {
  const wanted = prepareToOpen();
  try {
    const drawn = await sampleOf(chosen);
    const settings = await settingsFor(drawn);
    if (!wanted()) return;
    await batch(() => {
      design.value = drawn.design;
      const running = open(drawn, settings);
      usualExhibit.value = truthExhibit;
      return running;
    });
  } catch (error) {
    if (wanted()) refuse(NAME, error);
  }
}

let drawing = false;

/** Each run is left to finish before the next begins, so that a moving slider shows results on its way. */
export async function changeDesign(change: Design): Promise<void> {
  design.value = { ...design.value, ...change };
  if (drawing) return;
  drawing = true;
  try {
    while (source.value?.design && source.value.design !== design.value) {
      const before = source.value;
      const drawn = await sourceOf(design.value);
      if (source.value !== before) continue;
      // They were rows of the old sample.
      spec.value = withField(spec.value, 'exclude_rows', undefined);
      await replaceSource({ ...before, ...drawn, name: before.name });
      if (!same(before.truth, drawn.truth)) void rearrange();
    }
  } catch (error) {
    refuse(NAME, error);
  } finally {
    drawing = false;
  }
}

export function designParameters(wanted: Design): string[][] {
  return [
    ['lab', wanted.graph ?? ''],
    ['lab.data', wanted.data ?? ''],
    ...NUMBERS.map((key) => [`lab.${key}`, String(wanted[key])]),
    ...(wanted.stable?.alpha ? [['lab.alpha', String(wanted.stable.alpha)]] : []),
  ];
}

export function designFrom(parameters: URLSearchParams): Design {
  const given = (key: string, name: string, read: (text: string) => unknown = String) => {
    const text = parameters.get(name);
    return text ? [[key, read(text)]] : [];
  };
  const numbers = NUMBERS.flatMap((key) => given(key, `lab.${key}`, Number));
  const stable = given('stable', 'lab.alpha', (text) => ({ alpha: Number(text) }));
  return Object.fromEntries([...given('graph', 'lab'), ...given('data', 'lab.data'), ...numbers, ...stable]);
}
