import { simulatedExample } from '../../teach/simulated.ts';
import type { Example } from '../model.ts';

// scripts/examples.py writes the tables.
export const EXAMPLES: Example[] = [
  {
    id: 'voters',
    title: 'Voters in 1996',
    description: 'Party, views, income and vote of 944 Americans.',
    credit: 'American National Election Studies; public domain',
    notice: 'Party and vote have the strongest edge. Income has a confirmed edge to party, and none to the vote.',
    spec: { model: 'gaussian' },
    load: () => import('./voters.csv?raw'),
  },
  ...simulatedExample({
    id: 'wellbeing',
    title: 'A questionnaire',
    description: '24 items in six scales, from 600 simulated people.',
    notice: 'The items of each scale find each other, though Edgewise was never told the scales.',
    design: { graph: 'block', data: 'likert', rows: 600, missing: 0.02 },
    names: `Cheerful, Hopeful, Content, Grateful, Tense, Worried, Uneasy, Jumpy, Lively, Active, Alert, Rested,
      Chatty, Outgoing, Warm, Sociable, Tidy, Punctual, Careful, Thorough, Curious, Creative, Artistic, Inventive`,
    numbered: { id: 'questionnaire' },
  }),
  {
    id: 'penguins',
    title: 'Penguins',
    description: 'Four body measurements, in three species side by side.',
    credit: 'Gorman, Williams & Fraser 2014; CC0',
    notice: 'Within each species, bill depth rises with body mass. Choose “No groups” to see what mixing them does.',
    spec: { group: 'Species' },
    load: () => import('./penguins.csv?raw'),
  },
];
