import type { Report, Spec } from '#bindings';
import { PATH_SLIDER } from '../../settings/path-slider.tsx';
import { optionsOf, type PlainSetting } from '../../settings/setting.ts';
import { getField } from '../../state/spec.ts';
import { simulatedExample } from '../../teach/simulated.ts';
import { percent } from '../../ui/format.ts';
import type { Model } from '../model.ts';
import { RULE } from '../rule.ts';
import { AGREEMENT } from './agreement.tsx';
import { LIKELIHOODS } from './likelihoods.tsx';
import { METHODS } from './methods.ts';
import { ODDS_RATIOS, oddsRatioColumns } from './odds-ratios.tsx';

const MOST_EXACT_NODES = 20;

const tuned = (spec: Spec) => spec.lambda == null;
const seplogit = (spec: Spec) => (spec.method ?? 'seplogit') === 'seplogit';

/** A changed setting stays in view even where it does not apply, so that it can be put back. */
function keptInView(setting: PlainSetting): PlainSetting {
  const when = (spec: Spec, report: Report | undefined) =>
    getField(spec, setting.field) !== undefined || (setting.when?.(spec, report) ?? true);
  return { ...setting, when };
}

const EXPERT: PlainSetting[] = [
  {
    kind: 'choice',
    field: 'select',
    label: 'How λ is chosen',
    options: optionsOf({ ebic: 'Cautious fit (EBIC)', bic: 'Best unshrunk fit (BIC)' }),
    when: tuned,
  },
  {
    kind: 'number',
    field: 'binary.gamma',
    label: 'Caution',
    term: 'EBIC γ',
    min: 0,
    max: 1,
    when: (spec) => tuned(spec) && spec.select !== 'bic',
  },
  { kind: 'number', field: 'lambda', label: 'Fixed λ', min: 0 },
  { kind: 'number', field: 'binary.lambda_count', label: 'Values of λ to try', min: 2, step: 1, when: tuned },
  { kind: 'number', field: 'binary.lambda_min_ratio', label: 'Smallest λ over largest', min: 0, max: 1, when: tuned },
  { kind: 'switch', field: 'binary.whole_path', label: 'Try every λ', when: tuned },
  { kind: 'switch', field: 'binary.standardize', label: 'Standardise the predictors', when: seplogit },
  {
    kind: 'switch',
    field: 'binary.halve',
    label: 'Halve the pseudo-likelihood',
    when: (spec) => tuned(spec) && spec.method === 'pseudo',
  },
  {
    kind: 'switch',
    field: 'binary.likelihoods',
    label: 'Check the approximations',
    term: 'exact likelihood',
    opens: LIKELIHOODS.id,
    when: (_, report) => (report?.nodes.length ?? 0) <= MOST_EXACT_NODES,
  },
];

export default {
  id: 'binary',
  name: 'Odds ratios',
  description: 'For yes/no data: symptoms, diagnoses, votes.',
  edgeMeaning: 'An edge joins two items when one changes the odds of the other, with all the rest held fixed.',
  weightName: 'log odds ratio',
  settings: [
    {
      kind: 'choice',
      field: 'method',
      label: 'Method',
      options: optionsOf(METHODS).map(({ value, label }) => ({
        value: value === 'seplogit' ? undefined : value,
        label,
      })),
    },
    keptInView({ ...RULE, when: seplogit }),
    { ...PATH_SLIDER, fields: ['lambda', 'versus'] },
    ...EXPERT.map((setting) => keptInView({ ...setting, expert: true })),
  ],
  views: [ODDS_RATIOS, AGREEMENT, LIKELIHOODS],
  edgeColumns: oddsRatioColumns,
  nodeColumns: () => [
    {
      label: 'Prevalence',
      help: 'The share of rows in which it is 1, or yes.',
      value: (row) => row.prevalence,
      show: ({ prevalence = 0 }) => percent(prevalence, prevalence < 0.01 ? 3 : 1),
    },
    { label: 'Threshold', help: 'Its log odds when all its neighbours are 0.', value: (row) => row.threshold },
  ],
  nodeSize({ networks }) {
    const shares = new Map(
      networks.map(({ group, centrality }) => [group, new Map(centrality.map((one) => [one.node, one.prevalence]))]),
    );
    return { label: 'prevalence', value: (node, group) => shares.get(group)?.get(node) };
  },
  examples: simulatedExample({
    id: 'checklist',
    title: 'A symptom checklist',
    description: '18 yes/no symptoms, from 2,000 simulated patients.',
    notice: 'Fever, Low mood and Nausea are hubs: the other symptoms go together only through them.',
    design: { graph: 'hub', data: 'binary', rows: 2000, prevalence: 0.15 },
    names: `Fever, Chills, Sweats, Cough, Aches, Headache, Low mood, Insomnia, Guilt, Fatigue, Worry, Apathy,
      Nausea, Vomiting, Cramps, Bloating, Dizziness, Heartburn`,
    numbered: { id: 'symptoms' },
  }),
} satisfies Model;
