// The tabs. There are seven at most: views that answer one question share a tab.

import { computed } from '@preact/signals';
import { shownModel } from '../models/registry.ts';
import { notesOf } from '../results/notes.tsx';
import { currentView, views } from '../results/registry.ts';
import type { View } from '../results/view.ts';
import { inspection, report } from '../state/store.ts';
import { openView, showView } from '../state/view.ts';

const TITLES = ['Edges', 'Variables', 'Groups', 'Checks', 'Notes'] as const;
type Title = (typeof TITLES)[number];

const HOMES: Record<string, Title> = {
  edges: 'Edges',
  matrix: 'Edges',
  variables: 'Variables',
  pca: 'Variables',
  noise: 'Variables',
  series: 'Variables',
  groups: 'Groups',
  sgex: 'Groups',
  agreement: 'Checks',
  likelihoods: 'Checks',
  'held-out': 'Checks',
  truth: 'Edges',
  notes: 'Notes',
};

/** Unless it is listed, a model's own view is about its edges, and any other is a check. */
const homeOf = (view: View): Title => HOMES[view.id] ?? (shownModel.value?.views?.includes(view) ? 'Edges' : 'Checks');

const shelves = computed(() =>
  TITLES.map((title) => ({ title, held: views.value.filter((view) => homeOf(view) === title) })).filter(
    ({ held }) => held.length > 0,
  ),
);

/** The view that each tab showed last. */
const lastShown = new Map<Title, string>();

export const showsData = () => openView.value === 'data' && inspection.value !== undefined;

export function Tabs() {
  const view = currentView.value;
  const home = view && homeOf(view);
  if (view && home) lastShown.set(home, view.id);
  const warnings = report.value ? notesOf(report.value, 'warning').length : 0;
  return (
    <nav class="tabs" aria-label="Results">
      <button type="button" aria-current={!view && !showsData()} onClick={() => showView(undefined)}>
        Network
      </button>
      {inspection.value && (
        <button type="button" aria-current={showsData()} onClick={() => showView('data')}>
          Data
        </button>
      )}
      {shelves.value.map(({ title, held }) => (
        <button
          key={title}
          type="button"
          title={held.map((one) => one.title).join(', ')}
          aria-current={title === home}
          onClick={() => showView((held.find(({ id }) => id === lastShown.get(title)) ?? held[0])?.id)}
        >
          {title}
          {title === 'Notes' && warnings > 0 && <span class="badge">{warnings}</span>}
        </button>
      ))}
    </nav>
  );
}

/** The views that share a tab with this one. */
export function Siblings({ view }: { view: View }) {
  const { title, held = [] } = shelves.value.find((shelf) => shelf.title === homeOf(view)) ?? {};
  if (held.length < 2) return <h2>{view.title}</h2>;
  return (
    <nav class="siblings" aria-label={`Views of ${title}`}>
      {held.map(({ id, title: name }) => (
        <button key={id} type="button" aria-current={id === view.id} onClick={() => showView(id)}>
          {name}
        </button>
      ))}
    </nav>
  );
}
