// The terms that the page uses. Help finds them in whatever words are on screen, so no view has to list its own.

export interface Term {
  name: string;
  /** The words by which it shows on the page. */
  pattern: RegExp;
  text: string;
}

export const TERMS: Term[] = [
  {
    name: 'Edge',
    pattern: /\bedges?\b(?! are real)/i,
    text: 'A line between two variables that stay related when all the others are held fixed. It is not proof that one causes the other, and a missing edge is not proof that they are unrelated.',
  },
  {
    name: 'Arrow',
    pattern: /\barrows?\b|\barcs?\b/i,
    text: 'The direction of an edge. Over time it says that one variable predicts another on the next occasion, and a loop that it predicts itself. In the heavy-tailed model it shows a cause only if effects are linear, no common cause is hidden and the rows are independent. Some notes and files call an edge with an arrow an arc.',
  },
  {
    name: 'Layers over time',
    pattern: /\blayers?\b|successive occasions|\bVAR\b|cross-lagged/,
    text: 'Repeated measurements give up to three networks. "Over time" (temporal) shows what predicts what on the next occasion; "At the same time" (contemporaneous) what goes together once the occasion before is allowed for; "Between people" what goes together in their usual levels. They come from a vector autoregression (VAR), or for a few waves from a cross-lagged panel network.',
  },
  {
    name: 'Partial association',
    pattern: /partial association|no sign|levels of a category/i,
    text: 'In the mixed model, how much two variables say of each other once the rest is known, from 0 to 1. For two measurements it is their partial correlation. A category has no order, so its edges have no sign.',
  },
  {
    name: 'Imputation',
    pattern: /imputation|filled in from/i,
    text: 'Each missing cell takes the value of a row that is like its own in the other variables. It is done afresh in every draw, and a filled cell never counts as evidence for its own edges.',
  },
  {
    name: 'Weight',
    pattern: /(?<!sampling )\bweights?\b/i,
    text: 'The strength and sign of an edge. The penalty shrinks weights towards zero; a refit estimates the kept edges again without it.',
  },
  {
    name: 'Partial correlation',
    pattern: /partial correlation/i,
    text: 'The correlation that remains between two variables when all the others are held fixed. It runs from −1 to 1.',
  },
  {
    name: 'Pearson and Spearman correlations',
    pattern: /pearson|spearman|rank correlation/i,
    text: 'Pearson’s uses the values, and suits roughly normal measurements. Spearman’s uses their ranks, so skew and outliers matter less.',
  },
  {
    name: 'Polychoric correlation',
    pattern: /polychoric/i,
    text: 'For rating scales: the correlation of two normal quantities that the answers are taken to cut into levels. It needs enough answers at each level.',
  },
  {
    name: 'Nonparanormal',
    pattern: /nonparanormal/i,
    text: 'Each variable is reshaped to a normal distribution, keeping its order, before the correlations are taken.',
  },
  {
    name: 'Penalty, λ',
    pattern: /λ|penal|sparse|lasso/i,
    text: 'A charge on every edge, which sets the weak ones to exactly zero. A larger λ leaves fewer edges. The lasso shrinks all weights alike.',
  },
  {
    name: 'MCP and SCAD',
    pattern: /\bmcp\b|\bscad\b|concavity/i,
    text: 'The minimax concave penalty and the smoothly clipped absolute deviation. Both remove weak edges as the lasso does, and shrink strong ones less. A lower concavity spares them sooner.',
  },
  {
    name: 'EBIC and BIC',
    pattern: /\be?bic\b|γ/i,
    text: 'The (extended) Bayesian information criterion: a score that rewards fit and charges for each edge. The λ with the lowest score is chosen. A higher γ charges more. It promises no error rate.',
  },
  {
    name: 'StARS',
    pattern: /\bstars\b|instability/i,
    text: 'The stability approach to regularisation selection. It picks the smallest λ at which the edges still agree between subsamples.',
  },
  {
    name: 'Refit',
    pattern: /\brefit|unshrunk/i,
    text: 'The chosen edges are estimated again with no penalty, so their weights are not shrunk.',
  },
  {
    name: 'Covariance',
    pattern: /covariance/i,
    text: 'A correlation before the variables are put on one scale. With covariances, the units of measurement change the network.',
  },
  {
    name: 'Standardised',
    pattern: /standardi[sz]e/i,
    text: 'Rescaled so that every variable has the same spread, which makes weights comparable.',
  },
  {
    name: 'False discovery rate',
    pattern: /false discovery|may be false|\bfdr\b/i,
    text: 'The share of confirmed edges that are false, on average over studies. At 5%, about one confirmed edge in twenty may be chance. It holds only if the test’s assumptions do.',
  },
  {
    name: 'Family-wise error rate',
    pattern: /family-wise|any false edge/i,
    text: 'The chance that even one confirmed edge is false. It is stricter than the false discovery rate, and confirms fewer.',
  },
  {
    name: 'Adjusted p-value',
    pattern: /p-value|adjusted p|many tests|benjamini|bonferroni|\bholm\b/i,
    text: 'How surprising an edge would be if it were not there, allowing for the number of pairs tested. Benjamini–Hochberg, Storey and Benjamini–Yekutieli bound the false discovery rate; Holm and Bonferroni the family-wise error rate.',
  },
  {
    name: 'Calibrated test',
    pattern: /calibrated/i,
    text: 'A test of each pair that does not depend on λ, and so keeps its stated error rate. Counting signs in the bootstrap does not.',
  },
  {
    name: 'Negligible',
    pattern: /negligible|smallest edge|weaker than/i,
    text: 'Shown to be weaker than the smallest edge that matters. A pair that is neither confirmed nor negligible is undecided.',
  },
  {
    name: 'Bootstrap',
    pattern: /bootstrap/i,
    text: 'The fit is repeated on many samples drawn from your rows, with replacement. Their spread shows how much each weight varies. Its intervals are not tests.',
  },
  {
    name: 'Interval',
    pattern: /interval/i,
    text: 'The range of weights that agree with the data. Its coverage, usually 95%, is how often such a range should hold the true value.',
  },
  {
    name: 'Case dropping, CS coefficient',
    pattern: /case.dropping|\bcs\b|fewer rows/i,
    text: 'The fit is repeated with more and more rows left out. The correlation stability (CS) coefficient is the largest share that can go while the result still correlates 0.7 with the original in 95% of tries. Above 0.5 is good.',
  },
  {
    name: 'Stability selection',
    pattern: /\bstability\b|half-samples|stable edge/i,
    text: 'The fit is repeated on random halves of the rows, and the edges that keep coming back are called stable.',
  },
  {
    name: 'Influence',
    pattern: /influence|influential/i,
    text: 'How much the network changes when one row, or one person, is left out. An influential row may be an error or a real extreme: exclude it only for a reason outside the result, and report both.',
  },
  {
    name: 'Stable network',
    pattern: /stable network|removals/i,
    text: 'The edges that remain as the most influential rows are removed one after another.',
  },
  {
    name: 'Permutation test',
    pattern: /permutation/i,
    text: 'Rows are shuffled between the groups many times. A real difference should be larger than nearly all the shuffled ones.',
  },
  {
    name: 'Joint fit',
    pattern: /jointly|fused|tie between/i,
    text: 'Groups are fitted together, borrowing from each other. The group penalty favours the same edges, and the fused penalty the same weights.',
  },
  {
    name: 'Strength and centrality',
    pattern: /\bstrength\b|centralit|closeness|betweenness|expected influence/i,
    text: 'A variable’s strength is the sum of its weights without their signs, and its expected influence the sum with them. Closeness says how near it is to all the others, and betweenness how many shortest paths cross it. A central variable need not be a cause.',
  },
  {
    name: 'Community and bridge',
    pattern: /communit|bridge/i,
    text: 'A community is a set of variables with more edges among them than to the rest. Bridge measures count only the edges that leave a variable’s own community.',
  },
  {
    name: 'Predictability',
    pattern: /predictability|\brings?\b/i,
    text: 'The share of a variable’s variation that its neighbours explain. It is the ring around the node.',
  },
  {
    name: 'PCA',
    pattern: /\bpca\b|principal component/i,
    text: 'Principal component analysis: a flat map of the rows that keeps as much of their spread as two axes can. Clusters and odd rows show on it.',
  },
  {
    name: 'Missing cells',
    pattern: /pairwise|listwise|\bem\b/i,
    text: 'Pairwise uses, for each pair of variables, the rows that have both. Listwise uses only complete rows. EM (expectation–maximisation) estimates all the correlations together from every cell that is there.',
  },
  {
    name: 'Hold fixed',
    pattern: /hold fixed|covariate/i,
    text: 'A column, such as age or site, whose effect is taken out of every variable. It is not drawn.',
  },
  {
    name: 'Within and between people',
    pattern: /within people|between people|per person|pooled/i,
    text: 'With several rows for each person, the within network compares each person with their own average, and the between network compares the averages. The pooled network mixes the two.',
  },
  {
    name: 'Time series',
    pattern: /time series|random walk|autocorrel/i,
    text: 'Rows in order of time, each resembling the last. They hold less information than as many independent rows, and the tests must allow for it.',
  },
  {
    name: 'Sampling weights',
    pattern: /sampling weight/i,
    text: 'How many people in the population each row stands for.',
  },
  {
    name: 'Composition',
    pattern: /parts of a whole|composition|log-ratio/i,
    text: 'Shares or sequencing counts, in which one part can rise only if others fall. Taking log-ratios, and allowing for the fixed total, keeps that from making edges.',
  },
  {
    name: 'Collider',
    pattern: /collider|common effect/i,
    text: 'A variable that two others both affect. Holding it fixed makes an edge between them, though neither affects the other.',
  },
  {
    name: 'Odds ratio',
    pattern: /odds/i,
    text: 'How many times the odds of yes on one item are multiplied by a yes on the other, with the rest held fixed. Its logarithm is the edge’s weight.',
  },
  {
    name: 'A regression per item',
    pattern: /seplogit|regression per item|both ends|either end/i,
    text: 'Each variable is predicted from all the others. An edge is kept if both of its ends choose it (AND), or if either does (OR). For yes/no data the literature calls this SepLogit.',
  },
  {
    name: 'Pseudo-likelihood',
    pattern: /likelihood/i,
    text: 'The exact likelihood of a yes/no network sums over every pattern of answers, which is possible only for about 20 items. The pseudo-likelihood replaces it by each item’s chance given the rest.',
  },
  {
    name: 'Fast methods for yes/no data',
    pattern: /gaussco[rv]|fast, on/i,
    text: 'They treat the answers as measurements, and use their correlations (GaussCor in the literature) or covariances (GaussCov).',
  },
  {
    name: 'Knockoffs and detections',
    pattern: /knockoff|shuffled copies|detections|every copy/i,
    text: 'Each predictor competes with a shuffled copy of itself, which cannot matter. One that clearly beats its copy is detected. The contest is repeated, and an edge needs enough detections.',
  },
  {
    name: 'Break in the statistics',
    pattern: /cusum|segmentation|running sum|statistics break/i,
    text: 'The predictors’ scores are sorted, and cut where they jump. The cut is put where two flat levels fit best (segmentation), or where the running sum of deviations peaks (CUSUM).',
  },
  {
    name: 'Ordinal regression, τ',
    pattern: /τ|ordinal regression|\bclasses\b|frank–wolfe/i,
    text: 'A variable is cut into ordered classes, which are predicted from the others. τ caps the total size of the coefficients: a smaller τ keeps fewer predictors. Newton and Frank–Wolfe are two ways to compute the same fit.',
  },
  {
    name: 'Heavy tails, α',
    pattern: /α|heavy.tail|\btails\b|\bswaps\b/i,
    text: 'Values far larger than a normal distribution allows. α is 2 for normal noise, and lower for heavier tails. The heavy-tailed model searches for the order of the variables that explains the jumps; its published form swaps neighbours in that order.',
  },
  {
    name: 'Changes by group (SGEX)',
    pattern: /sgex|differs by group/i,
    text: 'Each group is left out of the fit in turn. A variable is marked where the other groups’ network predicts it worse than usual. SGEX is the paper’s name for this.',
  },
  {
    name: 'Cross-validation',
    pattern: /cross-validation|held.out|\bfolds\b/i,
    text: 'The model is fitted on part of the rows and judged on the rest, for each part (fold) in turn.',
  },
  {
    name: 'Random seed',
    pattern: /\bseed\b/i,
    text: 'The number from which every random draw follows. The same table, settings and seed give the same results on any device.',
  },
];

/** These are in so many labels that they would bury the term that was asked about. */
const BASIC = ['Edge', 'Weight'];
const LONGEST_LABEL = 300;

/** The terms in some words. In a mere label, the basic ones count only if there is no other. */
export function termsIn(words: string): Term[] {
  const found = TERMS.filter(({ pattern }) => pattern.test(words));
  const particular = found.filter(({ name }) => !BASIC.includes(name));
  return particular.length > 0 && words.length < LONGEST_LABEL ? particular : found;
}
