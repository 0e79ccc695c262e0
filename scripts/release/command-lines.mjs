// The command lines to record. Words are split at spaces, and `< FILE` at the end is standard input.

const EUROPEAN =
  'european.txt --encoding windows-1252 --delimiter semicolon --decimal comma --skip-rows 1 --header-rows 1 ' +
  '--missing-codes -999 --missing-in V2=77 --kind Höhe=ordinal --levels Höhe=nil,scant,fair,ample,vast';
const SHORT = '--set gaussian.lambda_count=8';

/** `predict` takes the flags of `fit`, so a flag used with either counts for both. */
export const GOOD = {
  'inspect-text': 'inspect survey.csv',
  'inspect-european': `inspect ${EUROPEAN} --json`,
  'inspect-sheet': 'inspect workbook.xlsx --sheet 1 --json',
  'inspect-transposed': 'inspect sideways.tsv --transpose --matrix=false',
  'inspect-matrix': 'inspect matrix.csv --matrix --sample-size 200 --json',
  'inspect-input': 'inspect - --n 200 < matrix.csv',

  'fit-input': 'fit - --threads 1 < plain.csv',
  'fit-european': `fit ${EUROPEAN} --lambda 0.1 --json`,
  'fit-sheet': 'fit workbook.xlsx --sheet 1 --lambda 0.1',
  'fit-transposed': 'fit sideways.tsv --transpose=true',
  'fit-matrix': 'fit matrix.csv --matrix --sample-size 200 --fwer 0.05 --adjustment bonferroni',
  'fit-matrix-alias': 'fit matrix.csv --n 50',
  'fit-spec': 'fit plain.csv --spec settings.json --lambda 0.1 --set gaussian.forbidden_edges=[["V1","V2"]] --json',
  'fit-spec-of-report': 'fit plain.csv --spec first.json',
  'fit-data':
    'fit survey.csv --columns V1,V2,V3,V4 --exclude V4 --exclude-rows 1,2 --missing listwise --correlation polychoric --lambda 0.1 --json',
  'fit-gaussian': `fit plain.csv --model gaussian --penalty scad --select bic --covariance --penalize-diagonal --refit ${SHORT} --json`,
  'fit-prepared':
    'fit counts.csv --filter V1>=2 --prevalence 0.5 --transform log --pseudocount 2 --most-variable 4 --keep-redundant --lambda 0.1 --json',
  'fit-split': 'fit survey.csv --split V1=3 --split-at 4 --lambda 0.05 --json',
  'fit-checks': `fit outliers.csv --fdr 0.05 --bootstrap 20 --case-dropping 20 --stability 20 --influence --pca --exclude-rows 3 --seed 4 ${SHORT} --out out`,
  'fit-signs': 'fit outliers.csv --fdr 0.2 --test bootstrap-sign --bootstrap 20 --stable-network',
  'fit-groups': `fit groups.csv --group site --coupling fused --permutations 20 ${SHORT} --out out`,
  'fit-binary':
    'fit binary.csv --rule or --likelihoods --versus method=gausscor,select=bic --set binary.lambda_count=8 --out out',
  'fit-ordinal':
    'fit zeros.csv --model ordinal --method knockoffs --repeats 8 --more-than 4 --change-point cusum --out out',
  'fit-outcome': 'fit outcome.csv --outcome V7 --tau 1 --solver frank-wolfe --json',
  'fit-stable':
    'fit heavy.csv --model stable --group site --sgex --cross-validate 3 --max-parents 2 --require V1->V2 --forbid V3->V4 --restarts 2 --alpha 1.5 --out out',
  predict: 'predict outcome.csv --outcome V7 --method stability-selection --repeats 20 --threshold 0.8 --out out',

  'compare-text': 'compare first.json second.json',
  'compare-json': 'compare first.json second.json --json',

  'simulate-default': 'simulate --rows 5',
  'simulate-gaussian':
    'simulate --graph hub --data gaussian --nodes 5 --rows 12 --strength 0.3 --missing 0.1 --outliers 1 --seed 3 --truth truth.csv',
  'simulate-student': 'simulate --graph random --data student-t --nodes 6 --rows 5',
  'simulate-likert': 'simulate --graph block --data likert --rows 10',
  'simulate-exact': 'simulate --graph empty --data binary --rows 10 --sampler exact',
  'simulate-gibbs': 'simulate --graph chain --data binary --rows 10 --prevalence 0.5 --sampler gibbs',
  'simulate-zeros': 'simulate --data zero-inflated --nodes 4 --rows 10',
  'simulate-outcome': 'simulate --data outcome --nodes 6 --rows 10 --covariates mixed --coefficients 3,2',
  'simulate-stable':
    'simulate --data stable --arcs arcs.csv --rows 10 --alpha 1.2 --skew 0.5 --dispersion 2 --truth truth.csv',
};

/** The Reports that `compare` and `--spec` read. They are kept with each line that names them. */
export const REPORTS = {
  'first.json': 'fit plain.csv --lambda 0.05 --json',
  'second.json': 'fit plain.csv --lambda 0.4 --correlation spearman --json',
};

/** These must succeed, but what they print is free to change. */
export const UNREAD = {
  help: '--help',
  'help-of-fit': 'help fit',
  'help-short': 'simulate -h',
  version: '--version',
  'version-short': '-V',
};

export const BAD = {
  'bad-flag': 'fit plain.csv --no-such-flag',
  'bad-path': 'fit absent.csv',
  'bad-column': 'fit plain.csv --columns V1,absent',
  'bad-setting': 'fit plain.csv --set no_such_setting=1',
  'bad-level': 'fit plain.csv --fdr 2',
  'bad-spec': 'fit plain.csv --spec plain.csv',
  'bad-empty-input': 'inspect -',
  'bad-no-outcome': 'predict outcome.csv',
  'bad-report': 'compare plain.csv plain.csv',
  'bad-design': 'simulate --nodes 0',
};
