export const METHODS = {
  seplogit: 'A regression per item (SepLogit)',
  pseudo: 'Joint (pseudo-likelihood)',
  gausscor: 'Fast, on correlations (GaussCor)',
  gausscov: 'Fast, on covariances (GaussCov)',
  'gausscov-third': 'Relaxed (GaussCov 1/3)',
} as const;
