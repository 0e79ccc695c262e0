// The groups as wholes, and their variables' differences.

import { useState } from 'preact/hooks';
import type {
  CentralityDifference,
  GroupComparison,
  GroupSimilarity,
  Measure,
  PairSimilarity,
  Report,
} from '#bindings';
import { optionsOf } from '../settings/setting.ts';
import { labelOf } from '../state/lookup.ts';
import { isSelectedNode, select } from '../state/view.ts';
import { Choice } from '../ui/controls.tsx';
import { fixed, largest, pValue, whole } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { Verdict, Weight } from './columns.tsx';

export const LEVEL = 0.05;

export function pColumn<Row>(label: string, value: (row: Row) => number | undefined, help?: string): Column<Row> {
  const show = (row: Row) => (
    <Verdict passed={(value(row) ?? 1) <= LEVEL} word="different">
      {pValue(value(row) ?? 1)}
    </Verdict>
  );
  return { label, help, value, show };
}

export function Wholes({ report, similarity }: { report: Report; similarity: GroupSimilarity }) {
  const groups = report.networks.map((network, index) => ({ ...network, strength: similarity.strengths[index] ?? 0 }));
  const tests = report.comparison?.pairs ?? [];
  const tested = ({ groups: [first, second] }: PairSimilarity) =>
    tests.find(({ groups }) => groups[0] === first && groups[1] === second);
  const columns: Column<PairSimilarity>[] = [
    { label: 'Groups', value: (pair) => pair.groups.join(' and ') },
    {
      label: 'Correlation',
      help: 'Of their weights, over all pairs of variables.',
      value: (pair) => pair.correlation,
      show: (pair) => fixed(pair.correlation ?? 0, 2),
    },
    {
      label: 'Shared',
      help: 'The edges that both have, of those that either has.',
      value: (pair) => pair.shared,
      show: (pair) => `${whole(pair.shared)} of ${whole(pair.shared + pair.unshared)}`,
    },
  ];
  if (tests.length > 0) {
    const adjusted = 'adjusted for all pairs of groups.';
    columns.push(
      pColumn('Edges, p', (pair) => tested(pair)?.largest_difference.p, `For the largest gap in an edge, ${adjusted}`),
      pColumn('Strength, p', (pair) => tested(pair)?.strength_difference.p, `For the total strength, ${adjusted}`),
    );
  }
  return (
    <>
      <Table
        label="Groups"
        rows={groups}
        columns={[
          { label: 'Group', value: (row) => row.group },
          { label: 'Rows', value: (row) => row.rows },
          { label: 'Edges', value: (row) => row.edges.length },
          { label: 'Total strength', help: 'The sum of the absolute weights.', value: (row) => row.strength },
        ]}
      />
      <Table label="Pairs of groups" rows={similarity.pairs} columns={columns} />
    </>
  );
}

const MEASURES = optionsOf({
  strength: 'Strength',
  'expected-influence': 'Expected influence',
  closeness: 'Closeness',
  betweenness: 'Betweenness',
  degree: 'Degree',
  eigenvector: 'Eigenvector centrality',
});

export function CentralityDifferences({ comparison }: { comparison: GroupComparison }) {
  const [measure, setMeasure] = useState<Measure>('strength');
  const rows = comparison.centrality?.filter((row) => row.measure === measure) ?? [];
  const top = largest(rows.map((row) => Math.abs(row.difference)));
  const columns: Column<CentralityDifference>[] = [
    { label: 'Variable', value: (row) => labelOf(row.node) },
    {
      label: 'Difference',
      help: comparison.groups.join(' minus '),
      value: (row) => Math.abs(row.difference),
      show: (row) => <Weight weight={row.difference} top={top} />,
    },
    pColumn('Adjusted p', (row) => row.adjusted_p, 'Adjusted for all the variables.'),
  ];
  return (
    <>
      <Choice<Measure> label="Measure" value={measure} options={MEASURES} onChange={setMeasure} />
      <Table
        label="Differences in centrality"
        rows={rows}
        columns={columns}
        sortBy="Difference"
        isSelected={(row) => isSelectedNode(row.node)}
        onSelect={(row) => select({ kind: 'node', name: row.node })}
      />
    </>
  );
}
