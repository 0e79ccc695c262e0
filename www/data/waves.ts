// A wide table, in which each occasion has a set of columns.

import type { Spec } from '#bindings';
import { without } from '../state/spec.ts';

const ENDING = /([_. -]?(?:t|w|wave|time)_?\d+|[_. -](?:pre|post|before|after|baseline|follow_?up))$/i;

/** The endings that two or more variables each have a column for, in the order of the file. */
export function wavesIn(names: string[]): string[] {
  const stems = new Map<string, Set<string>>();
  for (const name of names) {
    const ending = ENDING.exec(name)?.[0];
    if (ending && ending !== name)
      stems.set(ending, (stems.get(ending) ?? new Set()).add(name.slice(0, -ending.length)));
  }
  const [fullest] = [...stems.values()].toSorted((a, b) => b.size - a.size);
  const endings = [...stems].filter(([, own]) => [...own].filter((stem) => fullest?.has(stem)).length >= 2);
  return endings.length >= 2 ? endings.map(([ending]) => ending) : [];
}

export const hasGroups = (spec: Spec) => Boolean(spec.group || spec.prepare?.waves?.length);

/** Without the groups, and whatever needs them. */
export const ungrouped = (spec: Spec) =>
  without(spec, [
    'group',
    'prepare.waves',
    'permutations',
    'trust.compare',
    'trust.pair_by',
    'gaussian.coupling',
    'gaussian.coupling_lambda',
    'gaussian.equal_groups',
  ]);
