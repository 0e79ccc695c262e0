import { useContext, useMemo, useState } from 'preact/hooks';
import type { Report } from '#bindings';
import { isSelectedNode, select } from '../state/view.ts';
import { Segments } from '../ui/controls.tsx';
import { Printing } from '../ui/printing.ts';
import { type Column, Table } from '../ui/table.tsx';
import { Centralities, FAMILIES } from './centralities.tsx';
import { type Centrality, groupColumn, nodeColumns } from './columns.tsx';
import { Communities } from './communities.tsx';
import { Descriptives } from './descriptives.tsx';
import { type NodeRow, nodeRows } from './rows.ts';
import type { View } from './view.ts';
import { Wordings } from './wording.tsx';

export function VariableTable({
  report,
  label = 'Variables',
  keys,
}: {
  report: Report;
  label?: string;
  keys?: Centrality[];
}) {
  const rows = useMemo(() => nodeRows(report), [report]);
  const columns = useMemo(
    (): Column<NodeRow>[] => [
      { label: 'Variable', value: (row) => row.label },
      ...groupColumn(report),
      ...nodeColumns(report, keys),
    ],
    [report, keys],
  );
  return (
    <Table
      label={label}
      rows={rows}
      columns={columns}
      sortBy="Strength"
      isSelected={(row) => isSelectedNode(row.name)}
      onSelect={({ name }) => select({ kind: 'node', name })}
    />
  );
}

/** All the measures are too many for one table on paper. */
export const PRINTED_MEASURES: Centrality[] = [
  ...FAMILIES.usual.keys,
  ...FAMILIES.arrows.keys,
  ...FAMILIES.others.keys,
];

const PARTS = {
  Chart: ['How central each variable is to the network.', Centralities],
  Table: ['How central each variable is to the network.', VariableTable],
  Descriptives: ["Each variable's values, in the rows that were analysed.", Descriptives],
  Labels: ['What each variable is called, and which scale it belongs to.', Wordings],
  Communities: ['Which variables belong together.', Communities],
} as const;

function Variables({ report }: { report: Report }) {
  const [part, setPart] = useState<keyof typeof PARTS>('Chart');
  const [lead, Part] = PARTS[part];
  const options = Object.keys(PARTS).map((label) => ({ value: label as keyof typeof PARTS, label }));
  return (
    <>
      <p class="lead">{lead}</p>
      <Segments label="Show" value={part} options={options} onChange={setPart} />
      <Part report={report} />
      {useContext(Printing) && (
        <>
          <VariableTable report={report} keys={PRINTED_MEASURES} />
          <VariableTable report={report} label="Bridges" keys={FAMILIES.bridges.keys} />
          <Descriptives report={report} />
        </>
      )}
    </>
  );
}

export const VARIABLES: View = { id: 'variables', title: 'Variables', component: Variables };
