export const METHODS = {
  seplogit: 'A regression per item',
  pseudo: 'Joint (pseudo-likelihood)',
  gausscor: 'Fast, on correlations',
  gausscov: 'Fast, on covariances',
  'gausscov-third': 'Fast, on relaxed covariances',
} as const;
