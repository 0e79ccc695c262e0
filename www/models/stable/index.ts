import type { Spec } from '#bindings';
import { report } from '../../state/store.ts';
import { simulatedExample } from '../../teach/simulated.ts';
import type { Model } from '../model.ts';
import { ARROWS, arrowColumns, firmExhibit } from './arrows.tsx';
import { ForcedArcs } from './forced-arcs.tsx';
import { HELD_OUT } from './held-out.tsx';
import { NOISE } from './noise.tsx';
import { SGEX } from './sgex.tsx';

const judgesHeldOut = ({ stable }: Spec) => Boolean(stable?.sgex || stable?.cross_validation);

export default {
  id: 'stable',
  name: 'Heavy tails',
  description: 'For measurements with a few huge values: returns, cytometry, gene expression.',
  edgeMeaning:
    'An arrow is a cause only if effects are linear, no common cause is hidden and the rows are independent.',
  get weightName(): string {
    return report.value?.spec.stable?.standardize ? 'standardised coefficient' : 'coefficient';
  },
  untestable: 'This model has no test with a known error rate.',
  settings: [
    {
      kind: 'choice',
      field: 'method',
      label: 'Method',
      options: [
        { value: undefined, label: 'Thorough search' },
        { value: 'swaps', label: 'Swaps, as published' },
        { value: 'least-squares', label: 'Least squares (baseline)' },
      ],
    },
    { kind: 'switch', field: 'stable.standardize', label: 'Comparable weights', term: 'standardised' },
    {
      kind: 'switch',
      field: 'stable.sgex',
      label: 'What differs by group?',
      opens: SGEX.id,
      when: (spec) => Boolean(spec.group || spec.stable?.sgex),
    },
    {
      kind: 'switch',
      field: 'stable.cross_validation',
      label: 'Does it beat least squares?',
      term: 'cross-validation',
      on: 10,
      opens: HELD_OUT.id,
    },
    {
      kind: 'number',
      expert: true,
      field: 'stable.max_parents',
      label: 'Most arrows into a variable',
      min: 1,
      max: 100,
      step: 1,
    },
    { kind: 'custom', expert: true, component: ForcedArcs, fields: ['stable.required_arcs', 'stable.forbidden_arcs'] },
    {
      kind: 'number',
      expert: true,
      field: 'stable.gamma',
      label: 'Caution',
      term: 'EBIC γ',
      min: 0,
      max: 100,
      when: (spec) => spec.lambda == null,
    },
    { kind: 'number', expert: true, field: 'lambda', label: 'Fixed λ', min: 0 },
    { kind: 'number', expert: true, field: 'stable.restarts', label: 'Random starts', min: 1, max: 10_000, step: 1 },
    {
      kind: 'number',
      expert: true,
      field: 'stable.pairings',
      label: 'Pairings of the rows',
      min: 1,
      max: 100,
      step: 1,
    },
    { kind: 'number', expert: true, field: 'stable.alpha', label: 'Fixed α', min: 0.2, max: 2 },
    {
      kind: 'number',
      expert: true,
      field: 'stable.power',
      label: 'Power of the regressions',
      term: 'p',
      min: 0.1,
      max: 2,
      when: (spec) => spec.method !== 'least-squares',
    },
    {
      kind: 'number',
      expert: true,
      field: 'stable.cross_validation',
      label: 'Folds',
      min: 2,
      step: 1,
      when: (spec) => Boolean(spec.stable?.cross_validation),
    },
    {
      kind: 'number',
      expert: true,
      field: 'stable.moment',
      label: 'Order of held-out moments, over α',
      min: 0.01,
      max: 0.995,
      when: judgesHeldOut,
    },
    { kind: 'switch', expert: true, field: 'stable.exhaustive', label: 'Fit every candidate parent' },
  ],
  views: [ARROWS, NOISE, SGEX, HELD_OUT],
  exhibit: firmExhibit,
  edgeColumns: arrowColumns,
  examples: [
    {
      id: 'jobs',
      title: 'Jobs through a crash',
      description: 'Monthly growth of 15 sectors of US employment, 2006 to 2015.',
      credit: 'US Bureau of Labor Statistics; public domain',
      notice: 'No arrow is firm: 119 months that follow on from each other cannot say what drives what.',
      spec: { model: 'stable', time: 'none', stable: { standardize: true } },
      // jobs.py writes it.
      load: () => import('./jobs.csv?raw'),
    },
    ...simulatedExample({
      id: 'prices',
      title: 'Shocks that spread',
      description: '16 simulated prices, whose jumps show what drives what.',
      notice: 'A jump in Oil shows in Petrol, and not the other way round. That is what gives an edge its arrow.',
      spec: { model: 'stable' },
      design: { graph: 'random', data: 'stable', rows: 600, strength: 0.5 },
      names: `Oil, Dollar, Coffee, Gas, Solar, Cotton, Power, Sugar, Petrol, Wheat, Steel, Bonds, Flour, Aluminium,
        Silver, Gold`,
      numbered: { id: 'shocks' },
    }),
  ],
} satisfies Model;
