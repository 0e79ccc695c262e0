// The small synthetic inputs of a release's recordings.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { printed, writeFiles } from './native.mjs';

const ANSWERS = ['nil', 'scant', 'fair', 'ample', 'vast'];
const REMARKS = ['came late to visit', 'asked to repeat part', 'no trouble at step'];

const text = (rows, delimiter = ',') => `${rows.map((row) => row.join(delimiter)).join('\n')}\n`;

function withColumns([header, ...rows], columns) {
  const cells = (index) => Object.values(columns).map((cell) => cell(index));
  return [[...header, ...Object.keys(columns)], ...rows.map((row, index) => [...row, ...cells(index)])];
}

/** Replaces each cell by a function of it, its place, and the new cell above it. */
function mapped([header, ...rows], change) {
  const made = [];
  for (const [row, cells] of rows.entries()) {
    made.push(
      cells.map((cell, column) => change(Number(cell), { row, column, above: Number(made.at(-1)?.[column] ?? 0) })),
    );
  }
  return [header, ...made];
}

const day = (index) => new Date(Date.UTC(2020, 0, 1 + index)).toISOString().slice(0, 10);
const site = (index) => ['north', 'south'][index % 2];

export function recordTables(release, target) {
  const simulated = (flags) =>
    printed(release, ['simulate', ...flags.split(' ')])
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  const plain = simulated('--nodes 4 --rows 60');
  const ratings = simulated('--data likert --nodes 5 --rows 120 --missing 0.04 --seed 2');
  const long = simulated('--nodes 4 --rows 160 --seed 3');
  const people = simulated('--nodes 4 --rows 20 --seed 4').slice(1);
  const fixture = (name) => readFileSync(join(release.checkout, 'tests/reading/fixtures', name));

  writeFiles(target, {
    'plain.csv': text(plain),
    'outliers.csv': text(simulated('--nodes 4 --rows 40 --outliers 1 --seed 5')),
    'survey.csv': text(
      withColumns(ratings, {
        id: (index) => `R${1001 + index}`,
        site,
        wave: (index) => ['spring', 'summer', 'autumn'][index % 3],
        remark: (index) => `${REMARKS[index % 3]} number ${index}`,
      }),
    ),
    'groups.csv': text(withColumns(simulated('--nodes 4 --rows 120 --seed 6'), { site })),
    'binary.csv': text(withColumns(simulated('--data binary --nodes 4 --rows 240 --strength 1.8'), { site })),
    'binary-short.csv': text(simulated('--data binary --nodes 3 --rows 50 --strength 2.5 --prevalence 0.5')),
    'zeros.csv': text(withColumns(simulated('--data zero-inflated --nodes 5 --rows 120'), { site })),
    'zeros-short.csv': text(simulated('--data zero-inflated --nodes 4 --rows 40')),
    'outcome.csv': text(withColumns(simulated('--data outcome --nodes 7 --rows 100 --coefficients 3,2'), { site })),
    'heavy.csv': text(withColumns(simulated('--data stable --nodes 4 --rows 120'), { site })),
    'heavy-short.csv': text(simulated('--data stable --nodes 3 --rows 40')),
    'counts.csv': text(mapped(simulated('--nodes 5 --rows 60 --seed 7'), (x) => Math.floor(12 * Math.exp(x * 1.5)))),
    'matrix.csv': ',a,b,c,d\na,1,0.5,0.25,0.1\nb,0.5,1,0.5,0.2\nc,0.25,0.5,1,0.4\nd,0.1,0.2,0.4,1\n',
    'sideways.tsv': text(
      [
        ['name', ...plain.slice(1).map((_, index) => `s${index + 1}`)],
        ...plain[0].map((_, k) => plain.map((row) => row[k])),
      ],
      '\t',
    ),
    'european.txt': Buffer.from(
      `Größen der Probe\n${text(
        withColumns(
          mapped(
            plain,
            (x, { row, column }) =>
              ({ '3 0': '-999', '5 1': '77' })[`${row} ${column}`] ?? x.toFixed(2).replace('.', ','),
          ),
          { Höhe: (index) => ANSWERS[(index * index + (index >> 2)) % 5] },
        ),
        ';',
      )}`,
      'latin1',
    ),
    'workbook.xlsx': fixture('clean.xlsx'),
    'labelled.sav': fixture('labelled.sav'),
    'arcs.csv': 'from,to,weight\nrain,mud,0.8\nmud,delay,-0.6\n',
    'settings.json': '{"correlation":"spearman","lambda":0.2,"seed":9}\n',

    // The rows of these three are not independent.
    'repeated.csv': text(
      withColumns(
        mapped(long, (x, { row, column }) => (x + 1.5 * people[row >> 3][column]).toFixed(3)),
        { participant_id: (index) => `P${101 + (index >> 3)}` },
      ),
    ),
    'series.csv': text(
      withColumns(
        mapped(long, (x, { above }) => (0.7 * above + x).toFixed(3)),
        { date: day },
      ),
    ),
    'prices.csv': text(
      withColumns(
        mapped(long, (x, { above }) => ((above || 100) * (1 + x / 50)).toFixed(3)),
        { date: day },
      ),
    ),
  });
}
