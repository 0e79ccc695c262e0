// The saved analyses and links to record.

const GAUSSIAN = 'gaussian.lambda_count=8';

/** Each is saved with and without its data. A link cannot name a column, so `choose` sets those lists. */
export const SAVED = {
  gaussian: {
    table: 'outliers.csv',
    link: `#${GAUSSIAN}&fdr=0.05&bootstrap=20&case_dropping=20&stability=20&stable_network=true&pca=true`,
  },
  groups: {
    table: 'survey.csv',
    link: `#${GAUSSIAN}`,
    choose: { 'A network for each group': 'site', 'Fit the groups': 'fused' },
  },
  binary: { table: 'binary.csv', link: '#rule=or&binary.lambda_count=8&binary.likelihoods=true' },
  ordinal: { table: 'zeros.csv', link: '#model=ordinal&ordinal.repeats=8' },
  stable: { table: 'heavy.csv', link: '#model=stable&stable.cross_validation=3' },
};

const settings = (table, ...parts) => ({ table, link: `#${parts.join('&')}` });

export const LINKS = [
  ...['voters&fdr=0.05', 'questionnaire', 'penguins', 'symptoms', 'species', 'predictors', 'jobs', 'shocks'].map(
    (id) => ({ link: `#example=${id}` }),
  ),
  ...[1, 2, 3, 4, 5].map((lesson) => ({ link: `#lesson=${lesson}` })),
  { link: '#lab=hub&lab.rows=500' },
  { link: '#lab=chain&lab.data=stable&lab.nodes=5&lab.rows=100&lab.outliers=1&lab.seed=3&lab.alpha=1.2&model=stable' },
  // Between them, these and the links above hold every setting that a link can.
  settings(
    'survey.csv',
    'model=gaussian&correlation=spearman&missing=listwise&penalty=mcp&gaussian.concavity=4&select=stars',
    'gaussian.stars_subsamples=5&gaussian.stars_threshold=0.2&gaussian.stars_refine=false',
    `${GAUSSIAN}&gaussian.lambda_min_ratio=0.1&gaussian.refit=true&gaussian.penalize_diagonal=true&pca=true&seed=5`,
  ),
  settings(
    'outliers.csv',
    `${GAUSSIAN}&gaussian.gamma=0.25&gaussian.covariance=true&gaussian.coupling=separate&gaussian.coupling_lambda=0.1`,
    'fwer=0.1&bootstrap=20&case_dropping=20&stability=20&permutations=0&influence=true&stable_network=true',
    'trust.test=bootstrap-sign&trust.adjustment=bonferroni&trust.confidence=0.9&trust.stability_threshold=0.8',
    'trust.stability_false_edges=2&trust.stability_lambda_min=0.2&trust.influence_retune=true',
    'trust.influence_refits=5&trust.removal_share=0.05',
  ),
  settings(
    'binary.csv',
    'model=binary&method=pseudo&binary.gamma=0.1&binary.lambda_count=8&binary.lambda_min_ratio=0.05',
    'binary.whole_path=true&binary.standardize=false&binary.halve=false&binary.likelihoods=true',
  ),
  settings(
    'zeros.csv',
    'model=ordinal&rule=or&ordinal.repeats=8&ordinal.more_than=4&ordinal.change_point=cusum&ordinal.keep_early=true',
    'ordinal.threshold=3&ordinal.max_classes=4&ordinal.tau_max=5&ordinal.tau_step=0.5',
  ),
  settings('zeros-short.csv', 'model=ordinal&ordinal.tau=1&ordinal.solver=frank-wolfe'),
  settings(
    'heavy.csv',
    'model=stable&method=swaps&stable.standardize=true&stable.sgex=false&stable.cross_validation=3',
    'stable.max_parents=2&stable.gamma=0.5&stable.restarts=2&stable.pairings=2&stable.alpha=1.5&stable.power=1.2',
    'stable.moment=0.3&stable.exhaustive=true',
  ),
  settings('plain.csv', 'lambda=0.2'),
];
