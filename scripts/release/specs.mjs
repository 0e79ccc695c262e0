// The analyses to record: a name, a table, and a Spec as a user would type it.

/** A Report holds its whole λ path, so most cases ask for a short one. */
const SHORT = { lambda_count: 8 };
const gaussian = (spec = {}, options = {}) => ({ ...spec, gaussian: { ...SHORT, ...options } });
const binary = (spec = {}, options = {}) => ({ ...spec, binary: { ...SHORT, ...options } });
const ordinal = (spec = {}, options = {}) => ({ model: 'ordinal', ...spec, ordinal: { repeats: 8, ...options } });
const outcome = (spec = {}, options = {}) => ({ outcome: 'V7', ...spec, ordinal: options });
const stable = (spec = {}, options = {}) => ({ model: 'stable', ...spec, stable: { restarts: 2, ...options } });

const RESAMPLED = { bootstrap: 20, case_dropping: 20, stability: 20 };
const COMPARED = { group: 'site', permutations: 20 };
const SIGNS = { bootstrap: 20, fdr: 0.2, trust: { test: 'bootstrap-sign' } };
const REMOVALS = { stable_network: true };

export const ORDINARY = {
  'gaussian-default': ['plain.csv', {}],
  'gaussian-survey': ['survey.csv', gaussian({ fdr: 0.05 })],
  'gaussian-pearson': ['survey.csv', gaussian({ correlation: 'pearson', missing: 'listwise', select: 'bic' })],
  'gaussian-spearman': ['plain.csv', gaussian({ correlation: 'spearman', exclude: ['V4'], exclude_rows: [2, 5] })],
  'gaussian-polychoric': ['survey.csv', gaussian({ correlation: 'polychoric', fwer: 0.05 })],
  'gaussian-nonparanormal': ['counts.csv', gaussian({ correlation: 'nonparanormal', fdr: 0.1 }, { gamma: 0.25 })],
  'gaussian-mcp': ['plain.csv', gaussian({ penalty: 'mcp' })],
  'gaussian-scad': ['plain.csv', gaussian({ penalty: 'scad' }, { concavity: 4, lambda_min_ratio: 0.05 })],
  'gaussian-stars': ['plain.csv', gaussian({ select: 'stars' }, { stars_subsamples: 10, stars_threshold: 0.15 })],
  'gaussian-refit': ['plain.csv', { lambda: 0.2, gaussian: { refit: true } }],
  'gaussian-covariance': ['plain.csv', gaussian({}, { covariance: true, penalize_diagonal: true })],
  'gaussian-edge-penalties': [
    'plain.csv',
    gaussian({}, { edge_penalties: [{ from: 'V1', to: 'V4', factor: 0 }], forbidden_edges: [['V2', 'V3']] }),
  ],
  'gaussian-groups': [
    'survey.csv',
    gaussian({
      group: 'wave',
      columns: ['V1', 'V2', 'V3'],
      permutations: 20,
      trust: { compare: ['spring', 'autumn'] },
    }),
  ],
  'gaussian-joint-group': ['groups.csv', gaussian({ group: 'site', fdr: 0.05 }, { coupling: 'group' })],
  'gaussian-joint-fused': ['groups.csv', gaussian(COMPARED, { coupling: 'fused', coupling_lambda: 0.05 })],
  'gaussian-matrix': ['matrix.csv', gaussian({ read: { sample_size: 200 }, fdr: 0.05 })],
  'gaussian-workbook': ['workbook.xlsx', { lambda: 0.1 }],
  'gaussian-spss': ['labelled.sav', { lambda: 0.1 }],
  'gaussian-log': ['counts.csv', gaussian({ prepare: { transform: 'log', pseudocount: 0.5, most_variable: 4 } })],
  'gaussian-clr': ['counts.csv', gaussian({ prepare: { transform: 'clr', prevalence: 0.5 } })],
  'gaussian-filters': [
    'groups.csv',
    gaussian({
      prepare: {
        filters: [
          { column: 'site', test: 'is-not', value: 'south' },
          { column: 'V1', test: 'at-least', value: '-1.5' },
        ],
      },
    }),
  ],
  'gaussian-versus': ['plain.csv', gaussian({ versus: { correlation: 'spearman', penalty: 'mcp', select: 'bic' } })],
  'gaussian-pca': ['outliers.csv', gaussian({ pca: true, communities: { V1: 'a', V2: 'a', V3: 'b', V4: 'b' } })],
  'gaussian-yekutieli': [
    'plain.csv',
    gaussian({ fdr: 0.1, trust: { adjustment: 'benjamini-yekutieli', confidence: 0.9 } }),
  ],
  'gaussian-bonferroni': ['plain.csv', gaussian({ fwer: 0.05, trust: { adjustment: 'bonferroni' } })],
  'gaussian-signs': ['plain.csv', gaussian(SIGNS)],
  'gaussian-resampled': ['plain.csv', gaussian({ ...RESAMPLED, seed: 7 })],
  'gaussian-influence': [
    'outliers.csv',
    gaussian({ influence: true, trust: { influence_retune: true, influence_refits: 10 } }),
  ],
  'gaussian-removals': ['outliers.csv', gaussian(REMOVALS)],

  'binary-default': ['binary.csv', {}],
  'binary-or': ['binary.csv', binary({ rule: 'or', fdr: 0.05 }, { standardize: false, gamma: 0.1, whole_path: true })],
  'binary-bic': ['binary.csv', binary({ select: 'bic', fwer: 0.05 })],
  'binary-gausscor': ['binary.csv', binary({ method: 'gausscor', versus: { method: 'seplogit', rule: 'or' } })],
  'binary-gausscov': ['binary.csv', binary({ method: 'gausscov' })],
  'binary-gausscov-third': ['binary.csv', binary({ method: 'gausscov-third' })],
  'binary-pseudo': ['binary.csv', binary({ method: 'pseudo' }, { likelihoods: true })],
  'binary-given': [
    'binary.csv',
    {
      binary: {
        edges: [
          ['V1', 'V2'],
          ['V2', 'V4'],
        ],
      },
    },
  ],
  'binary-split': ['survey.csv', { prepare: { splits: [{ column: 'V1', at: 3 }, { at: 4 }] }, lambda: 0.05 }],
  'binary-signs': ['binary-short.csv', binary(SIGNS)],
  'binary-resampled': ['binary.csv', binary(RESAMPLED)],
  'binary-compared': ['binary.csv', binary(COMPARED)],
  'binary-removals': ['binary-short.csv', binary(REMOVALS)],

  'ordinal-default': ['zeros.csv', { model: 'ordinal' }],
  'ordinal-or': [
    'zeros.csv',
    ordinal({ rule: 'or', fdr: 0.05 }, { more_than: 4, change_point: 'cusum', max_classes: 4 }),
  ],
  'ordinal-stability-selection': ['zeros.csv', ordinal({ method: 'stability-selection' }, { threshold: 0.8 })],
  'ordinal-lambda': ['zeros.csv', { model: 'ordinal', lambda: 0.1, fwer: 0.05 }],
  'ordinal-tau': ['zeros.csv', { model: 'ordinal', ordinal: { tau: 1 } }],
  'ordinal-frank-wolfe': ['zeros-short.csv', { model: 'ordinal', ordinal: { tau: 1, solver: 'frank-wolfe' } }],
  'ordinal-signs': ['zeros-short.csv', { model: 'ordinal', lambda: 0.1, ...SIGNS }],
  'ordinal-resampled': ['zeros.csv', ordinal({ ...RESAMPLED, exclude: ['V5'] }, { repeats: 3 })],
  'ordinal-compared': ['zeros.csv', ordinal(COMPARED, { repeats: 3 })],
  'ordinal-removals': ['zeros-short.csv', ordinal(REMOVALS, { repeats: 3 })],
  'outcome-default': ['outcome.csv', { outcome: 'V7' }],
  'outcome-stability-selection': [
    'outcome.csv',
    outcome({ method: 'stability-selection', fdr: 0.05 }, { repeats: 20 }),
  ],
  'outcome-resampled': ['outcome.csv', outcome({ ...RESAMPLED, columns: ['V1', 'V2', 'V3', 'V7'] })],
  'outcome-influence': ['zeros-short.csv', { outcome: 'V2', influence: true }],
  'outcome-groups': [
    'outcome.csv',
    outcome(COMPARED, { change_point: 'segmentation', keep_early: false, tau_step: 0.5, tau_max: 5 }),
  ],

  'stable-default': ['heavy.csv', { model: 'stable' }],
  'stable-swaps': [
    'heavy.csv',
    stable({ method: 'swaps', fdr: 0.05 }, { standardize: true, pairings: 2, cache: 'ordering' }),
  ],
  'stable-least-squares': ['heavy.csv', stable({ method: 'least-squares', versus: { model: 'gaussian' } })],
  'stable-arcs': [
    'heavy.csv',
    stable(
      {},
      {
        required_arcs: [['V4', 'V1']],
        forbidden_arcs: [['V2', 'V3']],
        max_parents: 2,
        alpha: 1.5,
        power: 1.2,
        gamma: 0.5,
        exhaustive: true,
      },
    ),
  ],
  'stable-sgex': ['heavy.csv', stable({ group: 'site' }, { sgex: true, moment: 0.3 })],
  'stable-cross-validation': ['heavy.csv', stable({}, { cross_validation: 3 })],
  'stable-expression': ['plain.csv', stable({ prepare: { transform: 'expression' } })],
  'stable-signs': ['heavy-short.csv', stable(SIGNS)],
  'stable-resampled': ['heavy.csv', stable({ ...RESAMPLED, exclude: ['V4'] })],
  'stable-compared': ['heavy.csv', stable(COMPARED)],
  'stable-removals': ['heavy-short.csv', stable(REMOVALS)],
};

/** A later default may notice how these rows depend on each other, so only the resolved Spec is promised. */
export const STRUCTURED = {
  'structured-repeated': ['repeated.csv', { fdr: 0.05 }],
  'structured-series': ['series.csv', { fdr: 0.05 }],
  'structured-prices': ['prices.csv', { fdr: 0.05 }],
};
