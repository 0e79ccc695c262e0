import type { Spec } from '#bindings';
import { optionsOf } from '../../settings/setting.ts';
import { report, spec } from '../../state/store.ts';
import { simulatedExample } from '../../teach/simulated.ts';
import type { Model } from '../model.ts';
import { RULE } from '../rule.ts';
import { DETECTIONS, detectionColumns } from './detections.tsx';
import { PREDICTORS } from './predictors.tsx';

const isNetwork = (own: Spec) => own.outcome == null;
const selects = (own: Spec) => own.lambda == null && own.ordinal?.tau == null;
const knockoffs = (own: Spec) => selects(own) && own.method !== 'stability-selection';

export default {
  id: 'ordinal',
  name: 'Many zeros',
  description: 'For counts that are often zero: species, microbes, events.',
  get edgeMeaning(): string {
    return report.value?.spec.outcome == null
      ? 'An edge joins two variables when one helps to predict the level of the other, given all the rest.'
      : 'An edge joins the outcome to a variable that helps to predict it, given the others.';
  },
  get weightName(): string {
    return report.value?.detections ? 'share of detections' : 'standardised coefficient';
  },
  get untestable(): string | undefined {
    return spec.value.outcome == null ? undefined : 'This question has no test with a known error rate.';
  },
  settings: [
    {
      kind: 'choice',
      field: 'method',
      label: 'Choose predictors by',
      options: [
        { value: undefined, label: 'Shuffled copies (knockoffs)' },
        { value: 'stability-selection', label: 'Resamples (stability)' },
      ],
    },
    { ...RULE, when: isNetwork },
    {
      kind: 'number',
      field: 'ordinal.repeats',
      label: 'Repeats',
      min: 1,
      max: 10_000,
      step: 1,
      when: (own) => selects(own) && (isNetwork(own) || !knockoffs(own)),
    },
    {
      kind: 'number',
      expert: true,
      field: 'ordinal.more_than',
      label: 'Detections to exceed',
      min: 0,
      step: 1,
      when: isNetwork,
    },
    {
      kind: 'choice',
      expert: true,
      field: 'ordinal.change_point',
      label: 'Where the statistics break',
      options: optionsOf({
        minimum: 'The earlier of the two',
        segmentation: 'Where two levels fit best',
        cusum: 'Where the running sum peaks',
      }),
      when: knockoffs,
    },
    {
      kind: 'choice',
      expert: true,
      field: 'ordinal.keep_early',
      label: 'Predictors ahead of every copy',
      options: [
        { value: undefined, label: 'Automatic' },
        { value: true, label: 'Always keep them' },
        { value: false, label: 'Cut at the break, as published' },
      ],
      when: knockoffs,
    },
    {
      kind: 'choice',
      expert: true,
      field: 'ordinal.exact',
      label: 'Path of each race',
      options: [
        { value: undefined, label: 'Automatic' },
        { value: true, label: 'Exact, as published (slower)' },
        { value: false, label: 'Linearised' },
      ],
      when: knockoffs,
    },
    { kind: 'number', expert: true, field: 'ordinal.threshold', label: 'Your own threshold', min: 0 },
    { kind: 'number', expert: true, field: 'ordinal.max_classes', label: 'Most classes', min: 2, max: 100, step: 1 },
    { kind: 'number', expert: true, field: 'ordinal.tau_max', label: 'Largest τ', min: 0.1, when: selects },
    { kind: 'number', expert: true, field: 'ordinal.tau_step', label: 'Step in τ', min: 0.001, when: selects },
    { kind: 'number', expert: true, field: 'ordinal.tau', label: 'Fixed τ', min: 0 },
    { kind: 'number', expert: true, field: 'lambda', label: 'Fixed λ', min: 0 },
    {
      kind: 'choice',
      expert: true,
      field: 'ordinal.solver',
      label: 'Solver',
      options: optionsOf({ newton: 'Proximal Newton', 'frank-wolfe': 'Frank–Wolfe (slower)' }),
    },
  ],
  views: [PREDICTORS, DETECTIONS],
  edgeColumns: detectionColumns,
  nodeColumns: () => [
    { label: 'Classes', help: 'The number of ordered classes in which it is predicted.', value: (row) => row.classes },
  ],
  examples: [
    ...simulatedExample({
      id: 'woodland',
      title: 'Species abundances',
      description: '24 species, often absent, at 150 simulated sites.',
      notice: 'Oak, Pine, Reed and Heather each gather their own companions, though many of the cells are zero.',
      spec: { model: 'ordinal' },
      design: { graph: 'hub', data: 'zero-inflated', rows: 150 },
      names: `Oak, Bluebell, Hazel, Holly, Ivy, Bramble, Pine, Bilberry, Juniper, Birch, Rowan, Twinflower,
        Reed, Sedge, Iris, Willow, Bulrush, Alder, Heather, Gorse, Bracken, Broom, Sundew, Tormentil`,
      numbered: { id: 'species' },
    }),
    ...simulatedExample({
      id: 'recovery',
      title: 'What predicts it?',
      description: 'Recovery, and 30 simulated measures of which four matter.',
      notice: 'Only Fitness, Frailty, Support and Sleep drive Recovery here. Any other that is chosen is chance.',
      spec: { outcome: 'Recovery' },
      view: PREDICTORS.id,
      design: { data: 'outcome', rows: 300, coefficients: [2, -2, 1.5, 1.5] },
      names: `Fitness, Frailty, Support, Sleep, Pulse, Glucose, Sodium, Potassium, Calcium, Iron, Albumin, Urea,
        Platelets, Cortisol, Insulin, Folate, Zinc, Hearing, Vision, Memory, Balance, Grip, Appetite, Thirst,
        Optimism, Stress, Income, Schooling, Coffee, Salt, Recovery`,
      numbered: { id: 'predictors', spec: { outcome: 'V31' } },
    }),
  ],
} satisfies Model;
