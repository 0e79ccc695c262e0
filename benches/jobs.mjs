// The jobs that are timed against a peer. A job's `id` also names it in peers.R or peers.py.

const PEARSON = { model: 'gaussian', correlation: 'pearson' };

/** Each edge's weight, in the row of its start. */
export function matrixOf(edges, { nodes }) {
  const places = new Map(nodes.map(({ name }, place) => [name, place]));
  const matrix = nodes.map(() => nodes.map(() => 0));
  for (const { from, to, weight } of edges) matrix[places.get(from)][places.get(to)] = weight;
  return matrix;
}

/** The largest difference between some edges' weights and a matrix, over all pairs. */
function gapToMatrix(edges, report, matrix, directed = false) {
  if (edges.length === 0) throw new Error('the network is empty, so agreement would prove nothing');
  const gaps = (row, i) => row.map((weight, j) => (directed || j > i ? Math.abs(weight - matrix[i][j]) : 0));
  return Math.max(...matrixOf(edges, report).map((row, i) => Math.max(...gaps(row, i))));
}

const weights = { gap: (report, matrix) => gapToMatrix(report.networks[0].edges, report, matrix), tolerance: 1e-3 };
// The two sides draw different samples, so their means agree only to sampling error.
const meanWeights = {
  gap: (report, matrix) =>
    gapToMatrix(
      report.bootstrap.edges.map((edge) => ({ ...edge, weight: edge.mean })),
      report,
      matrix,
    ),
  tolerance: 0.01,
};

/** The published search against itself in Chromium, with a lesser cache. */
const alarm = (id, cache, peer, least) => ({
  id,
  title: 'ALARM, 2000 × 37, 10 restarts of the published search',
  peer,
  language: 'engine',
  table: 'alarm',
  spec: { model: 'stable', method: 'swaps', stable: { restarts: 10 } },
  baseline: { model: 'stable', method: 'swaps', stable: { restarts: 10, cache } },
  repeats: [1, 1],
  rounds: 1,
  turns: 7,
  least,
  gap: (report, matrix) => gapToMatrix(report.networks[0].edges, report, matrix, true),
  tolerance: 0,
});

/**
 * `least` is any ratio required, and `gap` compares a Report with the peer's answer. In each of `rounds`, the peer has one
 * turn, and then Chromium and the native build alternate for `turns`. `repeats` is the number of runs in a turn of the peer
 * and in one of Edgewise. `language` names the peer's runner in peers.mjs. A job of a few milliseconds is also timed `direct`,
 * without the trip to the worker.
 */
export const JOBS = [
  {
    id: 'ebic',
    title: 'bfi, 2436 × 25, 100 λ, EBIC',
    peer: 'qgraph `EBICglasso`',
    table: 'bfi',
    spec: PEARSON,
    repeats: [21, 5],
    direct: true,
    rounds: 7,
    turns: 12,
    least: 5,
    ...weights,
  },
  {
    id: 'stocks',
    title: 'Stocks, 1257 × 452, 10 λ',
    peer: 'huge',
    table: 'stocks',
    spec: { ...PEARSON, select: 'bic', gaussian: { lambda_count: 10, lambda_min_ratio: 0.1, penalize_diagonal: true } },
    repeats: [1, 1],
    rounds: 5,
    turns: 4,
    least: 6,
    ...weights,
  },
  {
    id: 'polychoric',
    title: 'bfi, polychoric matrix',
    peer: 'qgraph `cor_auto`',
    table: 'bfi',
    spec: { model: 'gaussian', correlation: 'polychoric', lambda: 1 },
    correlations: true,
    repeats: [2, 5],
    direct: true,
    rounds: 5,
    turns: 12,
    least: 30,
    gap: (report, matrix) => gapToMatrix(report.correlations, report, matrix),
    tolerance: 1e-3,
  },
  {
    id: 'bootstrap',
    title: 'bfi, 1000 tuned bootstrap draws, our two threads',
    peer: 'a loop over `EBICglasso`',
    table: 'bfi',
    spec: { ...PEARSON, bootstrap: 1000 },
    threads: 2,
    repeats: [1, 1],
    rounds: 1,
    turns: 5,
    least: 10,
    ...meanWeights,
  },
  {
    id: 'fixed',
    title: 'bfi, 500 draws at λ = 0.05',
    peer: 'skein-glm',
    language: 'python',
    table: 'bfi',
    // skein-glm fits the covariance, and penalises the diagonal.
    spec: { ...PEARSON, lambda: 0.05, bootstrap: 500, gaussian: { covariance: true, penalize_diagonal: true } },
    repeats: [1, 1],
    rounds: 7,
    turns: 4,
    least: 3,
    ...meanWeights,
  },
  {
    id: 'jackknife',
    title: 'Hess, 133 × 26, jackknife',
    peer: 'a loop over glasso',
    table: 'hess',
    spec: { ...PEARSON, lambda: 0.5467337, influence: true },
    until: 'Calibrating the flags',
    repeats: [15, 3],
    direct: true,
    rounds: 5,
    turns: 6,
    least: 5,
    gap: (report, changes) => Math.max(...changes.map((x, row) => Math.abs(x - report.influence.rows[row].change))),
    tolerance: 1e-6,
  },
  {
    id: 'logistic',
    title: 'epi, 2897 × 57, a logistic path per node',
    peer: 'glmnet',
    table: 'epi',
    spec: { model: 'binary', binary: { whole_path: true } },
    repeats: [1, 1],
    rounds: 4,
    turns: 3,
    least: 3,
    ...weights,
  },
  {
    id: 'adelie',
    title: 'epi, the same paths',
    peer: 'adelie',
    language: 'python',
    table: 'epi',
    spec: { model: 'binary', binary: { whole_path: true } },
    repeats: [1, 1],
    rounds: 3,
    turns: 2,
    ...weights,
  },
  alarm('alarm', 'off', 'a baseline: the same search with no score cache', 10),
  alarm('ordering', 'ordering', "a baseline: the same search, keeping only the present ordering's scores"),
];
