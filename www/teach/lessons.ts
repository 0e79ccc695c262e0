// The lessons. tests/browser/teaching.spec.ts checks that each step shows what its words say.

import type { Design, Spec } from '#bindings';

export interface LessonStep {
  text: string;
  design: Design;
  spec?: Spec;
  /** By default the graph shows found, missed and false edges. */
  shows?: 'correlations' | 'both' | 'network';
  /** The id of the view to open. */
  view?: string;
}

export interface Lesson {
  title: string;
  summary: string;
  steps: LessonStep[];
}

const CHAIN: Design = { graph: 'chain', nodes: 6, rows: 2000, strength: 0.5 };
const TUNING: Design = { graph: 'random', nodes: 20, rows: 500 };
const HUBS: Design = { graph: 'hub', nodes: 18, rows: 2000 };
const SMALL: Design = { graph: 'chain', nodes: 12, rows: 100 };
const CALM: Design = {
  graph: 'chain',
  data: 'stable',
  nodes: 16,
  rows: 400,
  strength: 0.6,
  seed: 5,
  stable: { alpha: 2 },
};
const WILD: Design = { ...CALM, stable: { alpha: 1.1 } };

export const LESSONS: Lesson[] = [
  {
    title: 'Correlation is not a link',
    summary: 'Why a network uses partial correlations.',
    steps: [
      {
        text: 'In these simulated data V1 affects V2, which affects V3, and so on down a chain. Yet every pair is correlated, even the two ends.',
        design: CHAIN,
        shows: 'correlations',
      },
      {
        text: 'Hold V2 fixed, and V1 says nothing more about V3. A partial correlation does this for every pair, holding all the other variables fixed. Only the chain remains beyond chance.',
        design: CHAIN,
        spec: { lambda: 0.001, fwer: 0.05 },
        shows: 'both',
      },
    ],
  },
  {
    title: 'What λ does',
    summary: 'The trade between missed edges and false ones.',
    steps: [
      {
        text: 'With no penalty, chance gives every pair a small weight. This λ is nearly zero: no true edge is missed, but they are lost among the false.',
        design: TUNING,
        spec: { lambda: 0.01 },
      },
      {
        text: 'The penalty λ sets weak edges to zero. This one is large: the false edges are gone, and so are many true ones.',
        design: TUNING,
        spec: { lambda: 0.27 },
      },
      {
        text: 'EBIC picks a λ between the two from the data alone. Move “How sparse is the model?” to try to beat it, then add rows and see the choice grow easier.',
        design: TUNING,
      },
    ],
  },
  {
    title: 'False discoveries',
    summary: 'Why a drawn edge is not yet a real one.',
    steps: [
      {
        text: 'Here are 2,000 rows from three hubs. This is the network that most programs would draw, and nothing in it tells you which edges to doubt.',
        design: HUBS,
        shows: 'network',
      },
      {
        text: 'Since the data are simulated, we can check. Many of those edges are false, even with so many rows: choosing λ promises no error rate.',
        design: HUBS,
      },
      {
        text: 'Now every pair is tested at a 5% false discovery rate, and only confirmed edges count. Draw new samples: on average, at most one confirmed edge in twenty is false.',
        design: HUBS,
        spec: { fdr: 0.05 },
      },
    ],
  },
  {
    title: 'One outlier',
    summary: 'How a single row can redraw the network.',
    steps: [
      { text: 'From 100 ordinary rows, the chain is found well.', design: SMALL },
      {
        text: 'Now one row is replaced by wild values, as a slip in typing might. The other 99 are unchanged.',
        design: { ...SMALL, outliers: 1 },
      },
      {
        text: 'Leaving out each row in turn finds the culprit. Choose it in the plot to see the edges that it changes, then exclude it.',
        design: { ...SMALL, outliers: 1 },
        spec: { influence: true, pca: true },
        view: 'influence',
      },
    ],
  },
  {
    title: 'Heavy tails',
    summary: 'Why extreme values need their own model.',
    steps: [
      {
        text: 'Each variable here passes its value on to the next, and adds noise of its own. With normal noise, partial correlations find the whole chain, beside some weak false edges.',
        design: CALM,
      },
      {
        text: 'The same chain with heavy tails, as in returns or gene expression. The variance does not even exist: a few huge rows decide every correlation, and the false edges multiply.',
        design: WILD,
      },
      {
        text: 'The heavy-tailed model expects such rows, and learns from them. A jump shows in the variables after it and not in those before, so the edges come back with their directions.',
        design: WILD,
        spec: { model: 'stable' },
      },
      {
        text: 'Back to normal noise, with the same model. It finds the chain, but without jumps it cannot tell which way the chain runs, so it draws no arrowheads.',
        design: CALM,
        spec: { model: 'stable' },
      },
    ],
  },
];
