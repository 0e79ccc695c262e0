import { useMemo, useState } from 'preact/hooks';
import type { Report } from '#bindings';
import { saveExport } from '../publish/files.ts';
import { pairLabel } from '../state/lookup.ts';
import { selectEdge, touchesSelection } from '../state/view.ts';
import { Button, Search } from '../ui/controls.tsx';
import { counted } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { edgeColumns, groupColumn } from './columns.tsx';
import { type EdgeRow, edgeRows } from './rows.ts';
import type { View } from './view.ts';

export function EdgeTable({ report, rows }: { report: Report; rows: EdgeRow[] }) {
  const columns = useMemo(
    (): Column<EdgeRow>[] => [{ label: 'Edge', value: pairLabel }, ...groupColumn(report), ...edgeColumns(report)],
    [report],
  );
  return (
    <Table
      label="Edges"
      rows={rows}
      columns={columns}
      sortBy="Weight"
      isSelected={touchesSelection}
      onSelect={selectEdge}
    />
  );
}

function Edges({ report }: { report: Report }) {
  const [search, setSearch] = useState('');
  const all = useMemo(() => edgeRows(report), [report]);
  const rows = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return wanted ? all.filter((row) => `${pairLabel(row)} ${row.from} ${row.to}`.toLowerCase().includes(wanted)) : all;
  }, [all, search]);
  const { bootstrap, edge_tests: tests } = report;
  return (
    <>
      <p class="lead">
        {all.length === 0 ? 'The network has no edges.' : 'Every edge, with its weight.'}{' '}
        {bootstrap &&
          `The intervals show how much each weight varies over ${counted(bootstrap.draws, 'bootstrap draw')}; they are not tests.`}
      </p>
      {tests?.tested && (
        <p class="help">
          {tests.tested} {tests.absence?.summary}
        </p>
      )}
      <div class="toolbar">
        <Search label="Find edges by variable" hint="Find a variable" value={search} onChange={setSearch} />
        <Button onClick={() => saveExport('edges.csv')}>
          <Icon name="download" /> Download CSV
        </Button>
      </div>
      <EdgeTable report={report} rows={rows} />
    </>
  );
}

export const EDGES: View = { id: 'edges', title: 'Edges', component: Edges };
