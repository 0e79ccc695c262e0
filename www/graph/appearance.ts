// How the network is drawn and what its variables are called. It is saved with the analysis, and changes no result.

import { signal } from '@preact/signals';
import type { Report } from '#bindings';

export const LAYOUTS = ['force', 'grouped', 'circle', 'fan'] as const;

/** The user's own words for one variable. An empty one is left as the data have it. */
export interface Wording {
  name: string;
  label: string;
  text: string;
  scale: string;
}

export interface Appearance {
  layout: (typeof LAYOUTS)[number];
  /** The variable that a fan starts from. */
  centre: string;
  /** `auto`, `none`, `community`, or `by:` and the name of an attribute. */
  colour: string;
  grey: boolean;
  /** `auto`, `none`, or a centrality. */
  size: string;
  /** Multiplies the edges' widths. */
  edgeScale: number;
  /** Edges weaker than this share of the strongest are left out of the picture. */
  hiddenBelow: number;
  weights: boolean;
  rings: boolean;
  labels: boolean;
  wordings: Wording[];
  groups: { name: string; title: string }[];
}

const USUAL: Appearance = {
  layout: 'force',
  centre: '',
  colour: 'auto',
  grey: false,
  size: 'auto',
  edgeScale: 1,
  hiddenBelow: 0,
  weights: false,
  rings: true,
  labels: true,
  wordings: [],
  groups: [],
};

export const appearance = signal(USUAL);

export function changeAppearance(change: Partial<Appearance>): void {
  appearance.value = { ...appearance.value, ...change };
}

/** The fields of `stored` that have the types of those in `usual`, and the usual ones for the rest. */
function like<Shape extends object>(usual: Shape, stored: unknown): Shape {
  const given: Record<string, unknown> = Object(stored);
  const fits = (value: unknown, model: unknown) =>
    typeof value === typeof model && Array.isArray(value) === Array.isArray(model);
  return Object.fromEntries(
    Object.entries(usual).map(([key, model]) => [key, fits(given[key], model) ? given[key] : model]),
  ) as Shape;
}

/** Takes what a saved analysis holds. Whatever is absent or damaged there returns to its default. */
export function restoreAppearance(stored: unknown): void {
  const own = like(USUAL, stored);
  appearance.value = {
    ...own,
    layout: LAYOUTS.find((layout) => layout === own.layout) ?? 'force',
    edgeScale: Math.min(Math.max(own.edgeScale, 0.2), 3),
    wordings: own.wordings.map((one) => like({ name: '', label: '', text: '', scale: '' }, one)),
    groups: own.groups.map((one) => like({ name: '', title: '' }, one)),
  };
}

/** The name that the user gave a group, or else its own. */
export const groupName = <Group extends string | null | undefined>(group: Group): Group | string =>
  appearance.value.groups.find(({ name }) => name === group)?.title || group;

export function reword(changes: (Partial<Wording> & { name: string })[]): void {
  const all = new Map(appearance.value.wordings.map((one) => [one.name, one]));
  for (const change of changes)
    all.set(change.name, { label: '', text: '', scale: '', ...all.get(change.name), ...change });
  changeAppearance({ wordings: [...all.values()].filter(({ label, text, scale }) => label || text || scale) });
}

/** The Report with the user's labels, texts and scales. Labels stay unique, since charts go by them. */
export function reworded(report: Report, wordings: Wording[]): Report {
  if (wordings.length === 0) return report;
  const own = new Map(wordings.map((one) => [one.name, one]));
  const taken = new Set(report.nodes.filter(({ name }) => !own.get(name)?.label).map(({ label }) => label));
  const nodes = report.nodes.map((node) => {
    const { label: wanted, text, scale } = own.get(node.name) ?? {};
    let label = wanted || node.label;
    for (let number = 2; wanted && taken.has(label); number++) label = `${wanted} (${number})`;
    taken.add(label);
    return {
      ...node,
      label,
      text: text || node.text,
      attributes: scale ? { ...node.attributes, scale } : node.attributes,
    };
  });
  return { ...report, nodes };
}
