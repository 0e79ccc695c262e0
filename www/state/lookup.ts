// Finding things in a Report by name.

import { computed } from '@preact/signals';
import { groupName } from '../graph/appearance.ts';
import { LAYER_TITLES } from './layers.ts';
import { report } from './store.ts';
import { pickedGroup } from './view.ts';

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

/** Whether a group's network has arrows. Without a group, whether the picked one has. */
export function hasArrows(group?: string | null): boolean {
  const networks = report.value?.networks ?? [];
  const own = networks.find(inGroup(group)) ?? networks.find(inGroup(pickedGroup.value)) ?? networks[0];
  return own?.directed ?? false;
}

export function pairLabel(pair: GroupPair & { undecided?: boolean }): string {
  return `${labelOf(pair.from)} ${hasArrows(pair.group) && !pair.undecided ? '→' : '–'} ${labelOf(pair.to)}`;
}

/** A value such as `2` or `yes` means nothing without the name of its column. */
export function groupTitle(group: string): string {
  const name = groupName(group);
  const isLayer = Object.values(LAYER_TITLES).some((title) => group.startsWith(title));
  return name !== group || isLayer || /\p{Ll}{5}/u.test(group)
    ? name
    : `${report.value?.spec.group ?? 'Group'}: ${group}`;
}

export const rowLabel = ({ row, id }: { row: number | null; id?: string }) => id ?? `Row ${row}`;
