import { simulated } from '../../teach/lab.ts';
import type { Example } from '../model.ts';

// scripts/examples.py writes the tables.
export const EXAMPLES: Example[] = [
  {
    id: 'voters',
    title: 'Voters in 1996',
    description: 'Party, views, income and vote of 944 Americans.',
    credit: 'American National Election Studies; public domain',
    spec: { model: 'gaussian' },
    load: () => import('./voters.csv?raw'),
  },
  {
    id: 'questionnaire',
    title: 'A questionnaire',
    description: '24 five-level items in six scales, from 600 simulated people.',
    credit: 'Simulated',
    load: () => simulated({ graph: 'block', data: 'likert', nodes: 24, rows: 600, missing: 0.02 }),
  },
  {
    id: 'penguins',
    title: 'Penguins',
    description: 'Four body measurements, in three species side by side.',
    credit: 'Gorman, Williams & Fraser 2014; CC0',
    spec: { group: 'Species' },
    load: () => import('./penguins.csv?raw'),
  },
];
