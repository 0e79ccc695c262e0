// Variables that may say the same thing twice.

import type { Redundancy as Pair, Report } from '#bindings';
import { changeSpec } from '../state/actions.ts';
import { inGroup, pairLabel } from '../state/lookup.ts';
import { remedied } from '../state/spec.ts';
import { lacksData } from '../state/store.ts';
import { Button } from '../ui/controls.tsx';
import { fixed } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { pickedNetwork } from './group-picker.tsx';

const steps = ({ remedies }: Pair) => (
  <div class="actions">
    {remedies.map((remedy) => (
      <Button
        key={remedy.label}
        disabled={lacksData.value}
        onClick={() => changeSpec((current) => remedied(current, remedy))}
      >
        {remedy.label}
      </Button>
    ))}
  </div>
);

const COLUMNS: Column<Pair>[] = [
  { label: 'Pair', value: pairLabel },
  {
    label: 'Overlap',
    help: 'Weighted topological overlap: how strongly the two are joined, directly and through shared neighbours.',
    value: (pair) => pair.overlap,
    show: (pair) => fixed(pair.overlap, 2),
  },
  { label: 'If they say the same', value: (pair) => pair.to, show: steps },
];

export function Redundancy({ report }: { report: Report }) {
  const pairs = report.redundancy?.filter(inGroup(pickedNetwork(report).group)).filter((pair) => pair.redundant) ?? [];
  if (pairs.length === 0) return null;
  return (
    <>
      <h3>Possibly redundant</h3>
      <p class="help">
        Two items that ask the same thing raise each other’s centrality and can pass for a community. Any strong edge
        overlaps too, so judge by their wording.
      </p>
      <Table label="Redundant pairs" rows={pairs} columns={COLUMNS} />
    </>
  );
}
