// The lessons. tests/browser/teaching.spec.ts checks that each step shows what its words say.

import type { Design, Spec } from '#bindings';
import type { Point } from '../graph/arrange.ts';

/** A setting whose values are steps of the lesson, so that the words always match the picture. */
export interface StepChoice {
  label: string;
  /** Each value's name, and the step that has it, counted from 1. */
  steps: Record<string, number>;
}

export type LessonControl = StepChoice | 'lambda' | 'rows' | 'new-sample';

export interface LessonStep {
  text: string;
  /** The simulator's design, or a table that tables.py wrote. */
  data: Design | (() => Promise<{ default: string }>);
  spec?: Spec;
  /** By default the graph shows found, missed and false edges. */
  shows?: 'correlations' | 'network' | 'confirmed';
  controls: LessonControl[];
}

export interface Lesson {
  title: string;
  summary: string;
  /** Where its nodes stand, if they are not laid out as usual. */
  places?: 'circle' | Record<string, Point>;
  steps: LessonStep[];
}

const CHAIN: Design = { graph: 'chain', nodes: 6, rows: 2000, strength: 0.5 };
const TUNING: Design = { graph: 'random', nodes: 20, rows: 500 };
const HUBS: Design = { graph: 'hub', nodes: 18, rows: 2000 };
const FEW: Design = { ...HUBS, rows: 120 };
const SMALL: Design = { graph: 'chain', nodes: 12, rows: 100 };
const SPOILT: Design = { ...SMALL, outliers: 1 };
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
const clinics = () => import('./clinics.csv?raw');
const diaries = () => import('./diaries.csv?raw');
const actors = () => import('./actors.csv?raw');

const TESTED: Spec = { fwer: 0.01, person: 'none', time: 'none' };

const choice = (label: string, steps: StepChoice['steps']): StepChoice => ({ label, steps });
const OTHERS = choice('The other variables', { Ignored: 1, 'Held fixed': 2 });
const TRUTH = choice('The truth', { Hidden: 1, Shown: 2 });
const TEST = choice('Which edges are real?', { 'Not checked': 3, Tested: 4 });
const ROW = choice('Row 1', { Ordinary: 1, Wild: 2, Excluded: 3 });
const tails = (normal: number, heavy: number) => choice('Tails', { Normal: normal, Heavy: heavy });
const model = (usual: number, own: number) =>
  choice('Kind of network', { 'Partial correlations': usual, 'Heavy tails': own });
const CLINIC = choice('Hold fixed', { Nothing: 1, Clinic: 2 });
const LEVEL = choice('People', { Pooled: 1, Within: 2, Between: 3 });
const FAME = choice('Fame', { 'Left out': 1, 'In the network': 2 });

export const LESSONS: Lesson[] = [
  {
    title: 'Partial correlation',
    summary: 'Why a correlation is not an edge.',
    // On a line, the edges between distant variables would lie on top of the chain.
    places: 'circle',
    steps: [
      {
        text: 'In these simulated data V1 affects V2, which affects V3, and so on down a chain. Yet every pair is correlated, even the two ends.',
        data: CHAIN,
        shows: 'correlations',
        controls: [OTHERS],
      },
      {
        text: 'Hold V2 fixed, and V1 says nothing more about V3. A partial correlation does this for every pair, holding all the others fixed. Only the chain remains.',
        data: CHAIN,
        spec: { lambda: 0.001, fwer: 0.05 },
        shows: 'confirmed',
        controls: [OTHERS],
      },
    ],
  },
  {
    title: 'What λ does',
    summary: 'The trade between missed edges and false ones.',
    steps: [
      {
        text: 'The penalty λ sets weak edges to zero. With λ near zero, chance joins almost every pair: no true edge is missed, but they are lost among the false.',
        data: TUNING,
        spec: { lambda: 0.01 },
        controls: ['lambda'],
      },
      {
        text: 'With a large λ the false edges are gone, and so are many true ones. Move the slider: can you find a λ with neither mistake?',
        data: TUNING,
        spec: { lambda: 0.27 },
        controls: ['lambda'],
      },
      {
        text: 'Here a rule, EBIC, picks λ from the data alone. With few rows it misses edges. With more it finds them all, but a few false ones stay, however many rows you add.',
        data: TUNING,
        controls: ['rows'],
      },
    ],
  },
  {
    title: 'False discoveries',
    summary: 'Why a drawn edge is not yet a real one.',
    steps: [
      {
        text: 'Most programs would draw this from 2,000 simulated rows: three thick stars, and many hairlines. Are the hairlines weak edges, or chance?',
        data: HUBS,
        shows: 'network',
        controls: [TRUTH],
      },
      {
        text: 'The hairlines, now purple, are all false, even with so many rows: choosing λ promises no error rate. Here, at least, you could have told by their width.',
        data: HUBS,
        controls: [TRUTH],
      },
      {
        text: 'With 120 rows, the widest false edges are nearly as wide as the weakest true ones. No width is a safe place to cut.',
        data: FEW,
        controls: [TEST, 'new-sample'],
      },
      {
        text: 'Now each pair is tested at a 5% false discovery rate, and only confirmed edges count. Over many samples, at most one in twenty of them is false.',
        data: FEW,
        spec: { fdr: 0.05 },
        controls: [TEST, 'new-sample'],
      },
    ],
  },
  {
    title: 'One outlier',
    summary: 'How a single row can redraw the network.',
    steps: [
      {
        text: 'From 100 ordinary simulated rows, the whole chain is found, with a few false edges.',
        data: SMALL,
        controls: [ROW],
      },
      {
        text: 'Now row 1 holds wild values, as from a slip in typing. The other 99 are unchanged. On your own table, “Which rows drive it?” finds such a row.',
        data: SPOILT,
        controls: [ROW],
      },
      {
        text: 'Without it the chain is back. But we knew that this row was an error, and an extreme row can be real. Exclude one only for a reason outside the result, and report both networks.',
        data: SPOILT,
        spec: { exclude_rows: [1] },
        controls: [ROW],
      },
    ],
  },
  {
    title: 'Heavy tails',
    summary: 'Why extreme values need their own model.',
    steps: [
      {
        text: 'Each simulated variable passes its value to the next, and adds noise. With normal noise, partial correlations find the whole chain, beside some false edges.',
        data: CALM,
        controls: [tails(1, 2), model(1, 4)],
      },
      {
        text: 'The same chain with heavy tails, as in stock returns. A few huge rows now decide every correlation, and the false edges multiply.',
        data: WILD,
        controls: [tails(1, 2), model(2, 3)],
      },
      {
        text: 'The heavy-tailed model learns from such rows. A jump shows in the variables after it and not in those before, so each edge comes back with an arrow.',
        data: WILD,
        spec: { model: 'stable' },
        controls: [tails(4, 3), model(2, 3)],
      },
      {
        text: 'With normal noise, the same model finds the chain. But without jumps it cannot tell which way the chain runs, so the edges have no arrows.',
        data: CALM,
        spec: { model: 'stable' },
        controls: [tails(4, 3), model(1, 4)],
      },
    ],
  },
  {
    title: 'A hidden site',
    summary: 'How mixing two places makes edges.',
    places: {
      Pain: [0, 0.1],
      Sleep: [0.15, 0.5],
      Mood: [0, 0.9],
      Income: [0.55, 0.5],
      Allergy: [1, 0.1],
      Height: [1, 0.9],
    },
    steps: [
      {
        text: '400 simulated patients come from two clinics. Income, Allergy and Height are joined, and a test confirms it. Does income cause allergy?',
        data: clinics,
        spec: { ...TESTED, exclude: ['Clinic'] },
        shows: 'confirmed',
        controls: [CLINIC],
      },
      {
        text: 'No: all three are higher at the city clinic. Hold the clinic fixed, and the triangle goes while the real chain stays. No test can allow for a cause that is not in the table.',
        data: clinics,
        spec: { ...TESTED, adjust: ['Clinic'] },
        shows: 'confirmed',
        controls: [CLINIC],
      },
    ],
  },
  {
    title: 'Repeated people',
    summary: 'Within a person, or between people?',
    places: { Exercise: [0.15, 0.2], Pulse: [0.85, 0.2], Coffee: [0.15, 0.8], Sleep: [0.85, 0.8] },
    steps: [
      {
        text: '60 simulated people kept a diary for ten days. Taken as 600 unrelated rows, more exercise goes with a lower pulse. Will a run lower yours today?',
        data: diaries,
        spec: { ...TESTED, exclude: ['Person'] },
        shows: 'confirmed',
        controls: [LEVEL],
      },
      {
        text: 'Compare each person with their own usual day, and the edge changes sign: on a day with more exercise, the pulse is higher.',
        data: diaries,
        spec: { ...TESTED, person: 'Person', level: 'within' },
        shows: 'confirmed',
        controls: [LEVEL],
      },
      {
        text: 'Compare people’s averages, and those who exercise more have the lower pulse. Both networks are true. They answer different questions, and pooling answers neither.',
        data: diaries,
        spec: { ...TESTED, person: 'Person', level: 'between' },
        shows: 'confirmed',
        controls: [LEVEL],
      },
    ],
  },
  {
    title: 'A common effect',
    summary: 'How holding a collider fixed makes an edge.',
    places: {
      Training: [0.15, 0.05],
      Styling: [0.85, 0.05],
      Talent: [0.15, 0.52],
      Looks: [0.85, 0.52],
      Fame: [0.5, 0.95],
    },
    steps: [
      {
        text: 'Among 500 simulated actors, talent and looks have nothing to do with each other, and no edge joins them. Both bring fame. What if we add it?',
        data: actors,
        spec: { ...TESTED, exclude: ['Fame'] },
        shows: 'confirmed',
        controls: [FAME],
      },
      {
        text: 'A negative edge appears: of two equally famous actors, the plainer must have more talent. A common effect, or collider, joins its causes. So an edge need not be a cause.',
        data: actors,
        spec: TESTED,
        shows: 'confirmed',
        controls: [FAME],
      },
    ],
  },
];
