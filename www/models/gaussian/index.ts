import type { Spec } from '#bindings';
import { hasGroups } from '../../data/waves.ts';
import { PATH_SLIDER } from '../../settings/path-slider.tsx';
import { optionsOf, type Setting } from '../../settings/setting.ts';
import type { Model } from '../model.ts';
import { EXAMPLES } from './examples.ts';
import { ForcedEdges } from './forced-edges.tsx';

const tuned = (spec: Spec) => spec.lambda == null;
const stars = (spec: Spec) => tuned(spec) && spec.select === 'stars';

const EXPERT: Setting[] = [
  {
    kind: 'choice',
    field: 'penalty',
    label: 'Shrinking of strong edges',
    term: 'penalty',
    options: optionsOf({ lasso: 'Shrink all (lasso)', mcp: 'Spare the strong (MCP)', scad: 'Spare the strong (SCAD)' }),
  },
  {
    kind: 'number',
    field: 'gaussian.concavity',
    label: 'Concavity',
    min: 1,
    when: (spec) => spec.penalty === 'mcp' || spec.penalty === 'scad',
  },
  {
    kind: 'choice',
    field: 'select',
    label: 'How λ is chosen',
    options: optionsOf({ ebic: 'Cautious fit (EBIC)', bic: 'Best fit (BIC)', stars: 'Stable in subsamples (StARS)' }),
    when: tuned,
  },
  {
    kind: 'number',
    field: 'gaussian.gamma',
    label: 'Caution',
    term: 'EBIC γ',
    min: 0,
    max: 1,
    when: (spec) => tuned(spec) && (spec.select ?? 'ebic') === 'ebic',
  },
  { kind: 'number', field: 'gaussian.stars_subsamples', label: 'Subsamples', min: 2, step: 1, when: stars },
  { kind: 'number', field: 'gaussian.stars_threshold', label: 'Instability allowed', min: 0, max: 0.5, when: stars },
  { kind: 'switch', field: 'gaussian.stars_refine', label: 'Search between grid values', when: stars },
  { kind: 'number', field: 'lambda', label: 'Fixed λ', min: 0 },
  { kind: 'number', field: 'gaussian.lambda_count', label: 'Values of λ to try', min: 2, step: 1, when: tuned },
  { kind: 'number', field: 'gaussian.lambda_min_ratio', label: 'Smallest λ over largest', min: 0, max: 1, when: tuned },
  { kind: 'switch', field: 'gaussian.long_search', label: 'Search longer in large networks', when: tuned },
  {
    kind: 'number',
    field: 'gaussian.coupling_lambda',
    label: 'Strength of the tie between groups',
    min: 0,
    when: (spec) => spec.gaussian?.coupling !== undefined,
  },
  {
    kind: 'switch',
    field: 'gaussian.equal_groups',
    label: 'Count groups equally, whatever their size',
    when: (spec) => spec.gaussian?.coupling !== undefined,
  },
  { kind: 'switch', field: 'gaussian.refit', label: 'Unshrunk weights', term: 'refit' },
  { kind: 'switch', field: 'gaussian.covariance', label: 'Let scales matter', term: 'covariance' },
  { kind: 'switch', field: 'gaussian.penalize_diagonal', label: 'Penalise the diagonal' },
  { kind: 'custom', component: ForcedEdges, fields: ['gaussian.edge_penalties', 'gaussian.forbidden_edges'] },
];

export default {
  id: 'gaussian',
  name: 'Partial correlations',
  description: 'For measurements and rating scales.',
  edgeMeaning: 'An edge joins two variables that stay related when all the others are held fixed.',
  weightName: 'partial correlation',
  settings: [
    {
      kind: 'choice',
      field: 'correlation',
      label: 'Correlation',
      options: optionsOf({
        auto: 'Automatic',
        pearson: 'Values (Pearson)',
        spearman: 'Ranks (Spearman)',
        polychoric: 'Rating scales (polychoric)',
        nonparanormal: 'Skewed values (nonparanormal)',
      }),
    },
    {
      kind: 'choice',
      field: 'gaussian.coupling',
      label: 'Fit the groups',
      options: optionsOf({
        separate: 'Separately',
        group: 'Jointly, sharing edges (group)',
        fused: 'Jointly, sharing weights (fused)',
      }),
      when: hasGroups,
    },
    PATH_SLIDER,
    ...EXPERT.map((setting) => ({ ...setting, expert: true })),
  ],
  examples: EXAMPLES,
} satisfies Model;
