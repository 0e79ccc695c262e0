// What the user is looking at. None of it changes a result.

import { signal } from '@preact/signals';
import type { Report } from '#bindings';
import { restoreAppearance } from '../graph/appearance.ts';
import type { Exhibit } from '../graph/picture.ts';

export type Selection =
  | { kind: 'node'; name: string }
  | { kind: 'edge'; from: string; to: string; group?: string | null }
  | { kind: 'row'; row: number };

export const selection = signal<Selection | undefined>(undefined);
/** The group of the network that views of one network at a time show. */
export const pickedGroup = signal<string | null>(null);
/** The id of the open result view. Without one, the graph has the whole stage. */
export const openView = signal<string | undefined>(undefined);
/** The point on the λ path that the slider is held at. */
export const pathPreview = signal<number | undefined>(undefined);
/** What the lab or a lesson draws in place of the plain network. */
export const usualExhibit = signal<((report: Report) => Exhibit) | undefined>(undefined);

export function resetView(): void {
  selection.value = undefined;
  openView.value = undefined;
  pathPreview.value = undefined;
  usualExhibit.value = undefined;
  restoreAppearance(undefined);
}

export function select(chosen: Selection | undefined): void {
  selection.value = chosen;
}

export function showView(id: string | undefined): void {
  openView.value = id;
}

interface Pair {
  from: string;
  to: string;
}

export const selectEdge = ({ from, to, group }: Pair & { group?: string | null }) =>
  select({ kind: 'edge', from, to, group });

/** Whether this pair is the selected edge, whichever way round. */
export function isSelectedEdge({ from, to }: Pair): boolean {
  const chosen = selection.value;
  if (chosen?.kind !== 'edge') return false;
  return (chosen.from === from && chosen.to === to) || (chosen.from === to && chosen.to === from);
}

/** Whether this pair is the selected edge, or ends at the selected node. */
export function touchesSelection(pair: Pair): boolean {
  return isSelectedEdge(pair) || isSelectedNode(pair.from, false) || isSelectedNode(pair.to, false);
}

/** Whether this is the selected node or, unless `orEnd` is false, an end of the selected edge. */
export function isSelectedNode(name: string, orEnd = true): boolean {
  const chosen = selection.value;
  if (chosen?.kind === 'edge') return orEnd && (chosen.from === name || chosen.to === name);
  return chosen?.kind === 'node' && chosen.name === name;
}

export function isSelectedRow(row: number): boolean {
  return selection.value?.kind === 'row' && selection.value.row === row;
}
