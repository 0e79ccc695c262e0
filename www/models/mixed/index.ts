import type { NodeModel } from '#bindings';
import { byPair, inGroup } from '../../state/lookup.ts';
import { simulated } from '../../teach/lab.ts';
import type { Model } from '../model.ts';

import { LEVELS } from './levels.tsx';

/** What a kind of variable is, and what its predictability is a share of. */
const KINDS: Record<NodeModel, [string, string]> = {
  gaussian: ['Measurement', 'variance'],
  logistic: ['Yes/no', 'wrong guesses'],
  'cumulative-logit': ['Rating', 'deviance'],
  'negative-binomial': ['Count', 'deviance'],
  multinomial: ['Category', 'wrong guesses'],
};

const NAMES = 'Strain,Smokes,Pain,Visits,Job,Sleep,Exercises,Mood,Outings,Home';
/** The simulator's three levels, as those of Job and of Home. */
const LEVEL_NAMES: Record<string, string[]> = {
  north: ['Office', 'Town'],
  south: ['Shifts', 'Suburb'],
  east: ['Outdoors', 'Village'],
};

export default {
  id: 'mixed',
  name: 'Mixed kinds',
  description: 'For measurements, ratings and counts beside categories such as diagnosis or job.',
  edgeMeaning: 'An edge joins two variables that go together when all the others are held fixed.',
  weightName: 'partial association',
  settings: [
    {
      kind: 'choice',
      expert: true,
      field: 'rule',
      label: 'Keep an edge',
      options: [
        { value: undefined, label: 'If either end selects it (OR)' },
        { value: 'and', label: 'If both ends do (AND)' },
      ],
    },
    {
      kind: 'number',
      expert: true,
      field: 'mixed.gamma',
      label: 'Caution',
      term: 'EBIC γ',
      min: 0,
      max: 100,
      when: (spec) => spec.lambda == null,
    },
    {
      kind: 'number',
      expert: true,
      field: 'mixed.merge_below',
      label: 'Merge levels with fewer rows than',
      min: 0,
      step: 1,
    },
    { kind: 'number', expert: true, field: 'lambda', label: 'Fixed λ', min: 0.000001 },
  ],
  views: [LEVELS],
  edgeSentence: ({ mixed }, edge) => byPair(mixed?.edges ?? [])(edge)?.sentence,
  nodeColumns({ mixed }) {
    const kindOf = ({ name, group }: { name: string; group: string | null }) =>
      KINDS[mixed?.nodes.filter(inGroup(group)).find(({ node }) => node === name)?.model ?? 'gaussian'];
    return [
      { label: 'Kind', value: (row) => kindOf(row)[0] },
      { label: 'Explained of', help: 'What its predictability is a share of.', value: (row) => kindOf(row)[1] },
    ];
  },
  examples: [
    {
      id: 'health',
      title: 'A health survey',
      description: 'Scores, counts and categories from 600 simulated people.',
      credit: 'Simulated: the names and numbers are made up',
      notice: 'Job and Home have no order, so their edges have no sign. Pick one to see which levels go with what.',
      spec: { model: 'mixed' },
      async load() {
        const { default: csv } = await simulated({ data: 'mixed', nodes: 10, rows: 600 });
        let place = 0;
        const named = csv.replace(/north|south|east/g, (level) => LEVEL_NAMES[level]?.[place++ % 2] ?? level);
        return { default: NAMES + named.slice(named.indexOf('\n')) };
      },
    },
  ],
} satisfies Model;
