// Finding things in a Report by name.

import { computed } from '@preact/signals';
import { groupName } from '../graph/appearance.ts';
import { report } from './store.ts';

export interface GroupPair {
  from: string;
  to: string;
  group?: string | null;
}

const keyOf = (from: string, to: string, group?: string | null) => `${from}\0${to}\0${group ?? ''}`;

/** Indexes a section's edges. In an undirected network a pair is found whichever way round it is given. */
export function byPair<Item extends GroupPair>(items: Item[], directed = false): (pair: GroupPair) => Item | undefined {
  const index = new Map(items.map((item) => [keyOf(item.from, item.to, item.group), item]));
  return ({ from, to, group }) =>
    index.get(keyOf(from, to, group)) ?? (directed ? undefined : index.get(keyOf(to, from, group)));
}

export const inGroup = (group: string | null | undefined) => (item: { group?: string | null }) =>
  (item.group ?? null) === (group ?? null);

/** Each node's position in `report.nodes`. */
export const nodeIndex = computed(() => new Map(report.value?.nodes.map((node, index) => [node.name, index])));

export const isDirected = computed(() => report.value?.networks.some((network) => network.directed) ?? false);

export function labelOf(name: string): string {
  return report.value?.nodes[nodeIndex.value.get(name) ?? -1]?.label ?? name;
}

export function pairLabel(pair: GroupPair & { undecided?: boolean }): string {
  return `${labelOf(pair.from)} ${isDirected.value && !pair.undecided ? '→' : '–'} ${labelOf(pair.to)}`;
}

/** A value such as `2` or `yes` means nothing without the name of its column. */
export function groupTitle(group: string): string {
  const name = groupName(group);
  return name !== group || /\p{Ll}{5}/u.test(group) ? name : `${report.value?.spec.group ?? 'Group'}: ${group}`;
}

export const rowLabel = ({ row, id }: { row: number | null; id?: string }) => id ?? `Row ${row}`;
