// The facts about an edge or a variable, shared by the tables and the details card.

import type { Report } from '#bindings';
import { groupName } from '../graph/appearance.ts';
import { shownModel } from '../models/registry.ts';
import { hasLayers } from '../state/layers.ts';
import { byPair, isDirected } from '../state/lookup.ts';
import { fixed, interval, largest, percent, pValue, short } from '../ui/format.ts';
import type { Column } from '../ui/table.tsx';
import { signColour } from '../ui/theme.ts';
import type { EdgeRow, NodeRow } from './rows.ts';

export function Weight({ weight, top, unsigned }: { weight: number; top: number; unsigned?: boolean }) {
  const background = unsigned ? 'var(--ink)' : signColour(weight);
  return (
    <span class="weight">
      {top < 1000 && top > 0.01 ? fixed(weight) : short(weight)}
      <span class="bar">
        <span style={{ width: `${(100 * Math.abs(weight)) / (top || 1)}%`, background }} />
      </span>
    </span>
  );
}

export const topWeight = ({ networks }: Report) =>
  largest(networks.map(({ edges }) => largest(edges.map((edge) => Math.abs(edge.weight)))));

export const groupHeading = (report: Report) => (hasLayers(report) ? 'Layer' : (report.spec.group ?? 'Group'));

export const groupColumn = <Row extends { group?: string | null }>(report: Report): Column<Row>[] =>
  report.networks.length > 1 ? [{ label: groupHeading(report), value: (row) => groupName(row.group) }] : [];

/** A number with a tick where it passes a check. */
export function Verdict(props: { passed?: boolean; negligible?: boolean; word: string; children: string }) {
  const { passed, negligible, word, children } = props;
  const [mark, meaning] = passed ? ['✓', word] : negligible ? ['≈0', 'negligible'] : ['', `not ${word}`];
  return (
    <span class={passed ? 'verdict passed' : 'verdict'}>
      {children}
      <span role="img" aria-label={meaning}>
        {mark}
      </span>
    </span>
  );
}

function bootstrapColumns({ bootstrap }: Report): Column<EdgeRow>[] {
  if (!bootstrap) return [];
  const find = byPair(bootstrap.edges, isDirected.value);
  return [
    {
      label: `${percent(bootstrap.confidence, 1)} interval`,
      help: 'Where the weight falls over the bootstrap draws. It shows variability, and is not a test.',
      value: (row) => find(row)?.low,
      show: (row) => interval(find(row)?.low ?? 0, find(row)?.high ?? 0),
    },
    {
      label: 'In draws',
      help: 'The share of bootstrap draws that hold this edge.',
      value: (row) => find(row)?.frequency,
      show: (row) => percent(find(row)?.frequency ?? 0),
    },
  ];
}

function testColumns({ edge_tests: tests }: Report): Column<EdgeRow>[] {
  if (!tests) return [];
  const find = byPair(tests.edges);
  const inDoubt = Boolean(tests.doubts?.length);
  const show = (row: EdgeRow) => (
    <Verdict passed={find(row)?.significant} negligible={find(row)?.negligible} word={inDoubt ? 'passed' : 'confirmed'}>
      {pValue(find(row)?.adjusted_p ?? 1)}
    </Verdict>
  );
  const small = tests.absence
    ? ` A pair with ≈0 is shown to be weaker than ${tests.absence.size}; the rest are undecided.`
    : '';
  const help = `Adjusted for ${tests.family} tests. A tick marks ${inDoubt ? 'an edge that passed a test which is in doubt' : 'a confirmed edge'}.`;
  return [{ label: 'Adjusted p', help: help + small, value: (row) => find(row)?.adjusted_p, show }];
}

function stabilityColumns({ stability }: Report): Column<EdgeRow>[] {
  if (!stability) return [];
  const find = byPair(stability.edges, isDirected.value);
  const show = (row: EdgeRow) => (
    <Verdict passed={find(row)?.stable} word="stable">
      {percent(find(row)?.frequency ?? 0)}
    </Verdict>
  );
  const help = 'The share of half-samples that select this edge. A tick marks a stable edge.';
  return [{ label: 'Stability', help, value: (row) => find(row)?.frequency ?? 0, show }];
}

function influenceColumns({ influence }: Report): Column<EdgeRow>[] {
  if (!influence) return [];
  const edges = influence.networks.flatMap((network) =>
    network.edges.map((edge) => ({ ...edge, group: network.group })),
  );
  const find = byPair(edges, isDirected.value);
  const help = 'How many single rows, left out, add or remove this edge.';
  return [{ label: 'Hangs on rows', help, value: (row) => find(row)?.changes ?? 0 }];
}

export function edgeColumns(report: Report): Column<EdgeRow>[] {
  const top = topWeight(report);
  return [
    {
      label: 'Weight',
      help: `The ${shownModel.value?.weightName ?? 'weight'}. Sorted by size, whatever the sign.`,
      value: (row) => Math.abs(row.weight),
      show: (row) => <Weight weight={row.weight} top={top} unsigned={row.unsigned} />,
    },
    ...testColumns(report),
    ...(shownModel.value?.edgeColumns?.(report) ?? []),
    ...bootstrapColumns(report),
    ...stabilityColumns(report),
    ...influenceColumns(report),
  ];
}

type Numeric =
  | { [Key in keyof NodeRow]-?: NodeRow[Key] extends number | null ? Key : never }[keyof NodeRow]
  | 'degree'
  | 'eigenvector'
  | 'in_strength'
  | 'out_strength';

export const CENTRALITIES = {
  strength: ['Strength', "The sum of its edges' sizes."],
  expected_influence: ['Expected influence', "The sum of its edges' signed weights."],
  closeness: ['Closeness', 'One over its summed distance to the others, in the largest connected part.'],
  betweenness: ['Betweenness', 'The number of shortest paths that pass through it.'],
  degree: ['Degree', 'The number of its edges.'],
  eigenvector: ['Eigenvector', 'High if its strong neighbours are central too. The largest is 1.'],
  in_strength: ['In-strength', 'The sum of the arrows into it from other variables: how much it is predicted.'],
  out_strength: ['Out-strength', 'The sum of its arrows to other variables: how much it predicts.'],
  predictability: ['Predictability', 'The share of its variation that its neighbours explain.'],
  bridge_strength: ['Bridge strength', 'Its strength towards other communities.'],
  bridge_expected_influence: ['Bridge influence', 'Its expected influence on other communities.'],
  bridge_closeness: ['Bridge closeness', 'One over its mean distance to other communities.'],
  bridge_betweenness: ['Bridge betweenness', 'The number of shortest paths between communities that pass through it.'],
} satisfies Record<Numeric, [string, string]>;

export type Centrality = keyof typeof CENTRALITIES;

export function centralityColumn(key: Centrality): Column<NodeRow> {
  const [label, help] = CENTRALITIES[key];
  const format = key === 'predictability' ? percent : /strength|influence/.test(key) ? fixed : short;
  return { label, help, value: (row) => row[key], show: (row) => format(row[key] ?? 0) };
}

export function nodeColumns(report: Report, keys = Object.keys(CENTRALITIES) as Centrality[]): Column<NodeRow>[] {
  return [
    ...(shownModel.value?.nodeColumns?.(report) ?? []),
    ...keys.filter((key) => isDirected.value || !/^(in|out)_/.test(key)).map(centralityColumn),
    { label: 'Community', value: (row) => row.community },
  ];
}
