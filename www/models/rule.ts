import type { ChoiceSetting } from '../settings/setting.ts';

/** For the models that regress each variable on the others. */
export const RULE: ChoiceSetting = {
  kind: 'choice',
  field: 'rule',
  label: 'Keep an edge',
  options: [
    { value: undefined, label: 'If both ends select it (AND)' },
    { value: 'or', label: 'If either end does (OR)' },
  ],
};
