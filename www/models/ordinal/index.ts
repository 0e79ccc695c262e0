import type { Spec } from '#bindings';
import { optionsOf } from '../../settings/setting.ts';
import { report } from '../../state/store.ts';
import { simulated } from '../../teach/lab.ts';
import type { Model } from '../model.ts';
import { RULE } from '../rule.ts';
import { DETECTIONS, detectionColumns } from './detections.tsx';
import { PREDICTORS } from './predictors.tsx';

const isNetwork = (spec: Spec) => spec.outcome == null;
const selects = (spec: Spec) => spec.lambda == null && spec.ordinal?.tau == null;
const knockoffs = (spec: Spec) => selects(spec) && spec.method !== 'stability-selection';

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
  untestable: 'This model has no test with a known error rate.',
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
      when: (spec) => selects(spec) && (isNetwork(spec) || !knockoffs(spec)),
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
      options: optionsOf({ minimum: 'The earlier of the two', segmentation: 'By segmentation', cusum: 'By CUSUM' }),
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
    {
      id: 'species',
      title: 'Species abundances',
      description: '24 species, often absent, at 150 simulated sites.',
      credit: 'Simulated',
      spec: { model: 'ordinal' },
      load: () => simulated({ graph: 'hub', data: 'zero-inflated', nodes: 24, rows: 150 }),
    },
    {
      id: 'predictors',
      title: 'What predicts it?',
      description: 'A three-level outcome, and 30 candidates of which four matter.',
      credit: 'Simulated',
      spec: { outcome: 'V31' },
      tag: 'Ordinal regression',
      view: PREDICTORS.id,
      load: () => simulated({ data: 'outcome', nodes: 31, rows: 300, coefficients: [2, -2, 1.5, 1.5] }),
    },
  ],
} satisfies Model;
