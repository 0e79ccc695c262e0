// A wide table, in which each occasion has a set of columns.

import type { Spec } from '#bindings';
import { without } from '../state/spec.ts';

export const hasGroups = (spec: Spec) =>
  Boolean(spec.group || (spec.prepare?.waves?.length && spec.model !== 'temporal'));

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
