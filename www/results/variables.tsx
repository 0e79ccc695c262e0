import { useContext, useMemo, useState } from 'preact/hooks';
import type { Report } from '#bindings';
import { inGroup } from '../state/lookup.ts';
import { isSelectedNode, select } from '../state/view.ts';
import { Choice, Segments } from '../ui/controls.tsx';
import { percent } from '../ui/format.ts';
import { Printing } from '../ui/printing.ts';
import { type Column, Table } from '../ui/table.tsx';
import { CENTRALITIES, type Centrality, groupColumn, nodeColumns } from './columns.tsx';
import { Communities } from './communities.tsx';
import { colourOfGroup, GroupSwatches } from './group-picker.tsx';
import { RankedChart } from './ranked-chart.tsx';
import { type NodeRow, nodeRows } from './rows.ts';
import type { View } from './view.ts';

const selectNode = ({ name }: NodeRow) => select({ kind: 'node', name });

function CentralityChart({ report, rows }: { report: Report; rows: NodeRow[] }) {
  const [key, setKey] = useState<Centrality>('strength');
  const [label, help] = CENTRALITIES[key];
  const spans = report.bootstrap?.centrality.filter(({ measure }) => measure === key.replace('_', '-')) ?? [];
  const items = rows.flatMap((row) => {
    const value = row[key];
    if (value === null) return [];
    const { low, high } = spans.find((span) => span.node === row.name && inGroup(row.group)(span)) ?? {};
    const colour = colourOfGroup(report, row.group);
    return {
      label: row.label,
      value,
      low,
      high,
      colour,
      selected: isSelectedNode(row.name),
      pick: () => selectNode(row),
    };
  });
  const bars =
    report.bootstrap && spans.length > 0
      ? ` Bars are ${percent(report.bootstrap.confidence, 1)} bootstrap intervals.`
      : '';
  return (
    <>
      <Choice
        label="Measure"
        help={help + bars}
        value={key}
        options={Object.entries(CENTRALITIES).map(([value, [name]]) => ({ value: value as Centrality, label: name }))}
        onChange={setKey}
      />
      <GroupSwatches report={report} />
      <RankedChart label={`${label} of each variable`} axis={label} items={items} />
    </>
  );
}

function Variables({ report }: { report: Report }) {
  const printing = useContext(Printing);
  const [part, setPart] = useState('Chart');
  const rows = useMemo(() => nodeRows(report), [report]);
  const columns = useMemo(
    (): Column<NodeRow>[] => [
      { label: 'Variable', value: (row) => row.label },
      ...groupColumn(report),
      ...nodeColumns(report),
    ],
    [report],
  );
  const options = ['Chart', 'Table', 'Communities'].map((label) => ({ value: label, label }));
  return (
    <>
      <p class="lead">How central each variable is to the network.</p>
      <Segments label="Show" value={part} options={options} onChange={setPart} />
      {part === 'Chart' && <CentralityChart report={report} rows={rows} />}
      {(part === 'Table' || printing) && (
        <Table
          label="Variables"
          rows={rows}
          columns={columns}
          sortBy="Strength"
          isSelected={(row) => isSelectedNode(row.name)}
          onSelect={selectNode}
        />
      )}
      {part === 'Communities' && <Communities report={report} />}
    </>
  );
}

export const VARIABLES: View = { id: 'variables', title: 'Variables', component: Variables };
