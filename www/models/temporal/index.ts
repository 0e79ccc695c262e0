import type { Method, Report, Spec } from '#bindings';
import { networkName } from '../../state/layers.ts';
import { nodeIndex } from '../../state/lookup.ts';
import { report } from '../../state/store.ts';
import { simulated } from '../../teach/lab.ts';
import type { Model } from '../model.ts';
import { EACH_PERSON } from './people.tsx';

const uses =
  (...methods: Method[]) =>
  (own: Spec, shown: Report | undefined) =>
    methods.includes(own.method ?? shown?.spec.method ?? 'multilevel');

const MOODS = 'Stress,Worry,Tension,Fatigue,Irritation,Sadness,person,prompt';

export default {
  id: 'temporal',
  name: 'Over time',
  description: 'For diaries, single series and panels: what predicts what on the next occasion.',
  edgeMeaning: 'An arrow says that one variable predicts another on the next occasion.',
  get weightName(): string {
    const method = report.value?.spec.method;
    if (method === 'cross-lagged') return 'standardised coefficient';
    return method === 'graphical-var' ? 'partial correlation' : 'coefficient or partial correlation';
  },
  arrowMeaning: 'Predicts on the next occasion',
  lacksStability: true,
  settings: [
    {
      kind: 'choice',
      field: 'temporal.trend',
      label: 'Remove trends',
      options: [
        { value: undefined, label: 'If they are found' },
        { value: 'keep', label: 'No' },
        { value: 'shared', label: 'One for everyone' },
        { value: 'own', label: "Each person's own" },
      ],
      when: uses('multilevel', 'graphical-var'),
    },
    {
      kind: 'choice',
      expert: true,
      field: 'method',
      label: 'Method',
      options: [
        { value: undefined, label: 'Automatic' },
        { value: 'multilevel', label: 'Many people (multilevel VAR)' },
        { value: 'graphical-var', label: 'One series (graphical VAR)' },
        { value: 'cross-lagged', label: 'A few waves (cross-lagged)' },
      ],
    },
    { kind: 'number', expert: true, field: 'temporal.max_gap', label: 'Longest step, over the usual one', min: 1 },
    {
      kind: 'choice',
      expert: true,
      field: 'temporal.unbiased',
      label: 'Correct the bias of short series',
      options: [
        { value: undefined, label: 'Automatic' },
        { value: true, label: 'Yes' },
        { value: false, label: 'No' },
      ],
      when: uses('multilevel'),
    },
    {
      kind: 'number',
      expert: true,
      field: 'temporal.gamma',
      label: 'Caution',
      term: 'EBIC γ',
      min: 0,
      max: 100,
      when: uses('graphical-var'),
    },
    {
      kind: 'number',
      expert: true,
      field: 'temporal.folds',
      label: 'Folds',
      min: 2,
      max: 100,
      step: 1,
      when: uses('cross-lagged'),
    },
    {
      kind: 'number',
      expert: true,
      field: 'lambda',
      label: 'Fixed λ',
      min: 0,
      when: uses('graphical-var', 'cross-lagged'),
    },
  ],
  views: [EACH_PERSON],
  edgeColumns(shown) {
    const spreads = new Map(shown.temporal?.map((own) => [networkName(shown, own.group), own.spreads]));
    const place = (name: string) => nodeIndex.value.get(name) ?? 0;
    if (shown.spec.method !== 'multilevel') return [];
    return [
      {
        label: 'SD over people',
        help: 'How much people differ in this arrow, beyond what chance would give.',
        value: ({ from, to, group }) => spreads.get(group ?? '')?.[place(from) * shown.nodes.length + place(to)],
      },
    ];
  },
  examples: [
    {
      id: 'diary',
      title: 'A mood diary',
      description: '60 simulated people, asked about six moods 40 times each.',
      credit: 'Simulated: the names and numbers are made up',
      notice: 'Stress predicts later Worry, and not the reverse. Each loop is a mood that lingers.',
      spec: { model: 'temporal' },
      async load() {
        const { default: csv } = await simulated({
          data: 'diary',
          nodes: 6,
          rows: 2400,
          people: 60,
          missing: 0.15,
          seed: 5,
        });
        return { default: MOODS + csv.slice(csv.indexOf('\n')) };
      },
    },
  ],
} satisfies Model;
