import { useContext, useState } from 'preact/hooks';
import type { EdgeInfluence, Influence, Report, RowInfluence } from '#bindings';
import { ExcludedRows } from '../settings/data.tsx';
import { inGroup, pairLabel, rowLabel } from '../state/lookup.ts';
import { lacksData } from '../state/store.ts';
import { isSelectedRow, select, selectEdge, touchesSelection } from '../state/view.ts';
import { Chart } from '../ui/chart.tsx';
import { Button, Segments } from '../ui/controls.tsx';
import { counted, fixed, pValue, whole } from '../ui/format.ts';
import { Printing } from '../ui/printing.ts';
import { type Column, Table } from '../ui/table.tsx';
import { GroupPicker, pickedNetwork, Swatches } from './group-picker.tsx';
import { AddPca, RowPlane, thinned } from './pca.tsx';
import { People } from './people.tsx';
import { excludeRows, RowDetails } from './row-details.tsx';
import type { View } from './view.ts';

const KEYS = {
  ordinary: { label: 'Ordinary', colour: 'var(--muted)' },
  flagged: { label: 'Flagged at 5%', colour: 'var(--groups-2)' },
  unusual: { label: 'Beyond chance', colour: 'var(--removed)' },
};

const keyOf = (row: RowInfluence) => KEYS[row.flagged_adjusted ? 'unusual' : row.flagged ? 'flagged' : 'ordinary'];
const selectRow = ({ row }: RowInfluence) => select({ kind: 'row', row });

const ROW_COLUMNS: Column<RowInfluence>[] = [
  { label: 'Row', value: (row) => row.id ?? row.row, show: rowLabel },
  { label: 'Score', help: 'Sorted by size.', value: (row) => Math.abs(row.score), show: (row) => fixed(row.score, 2) },
  {
    label: 'Adjusted p',
    help: 'The chance that any row of a clean sample is this influential.',
    value: (row) => row.adjusted_p,
    show: (row) => pValue(row.adjusted_p ?? 1),
  },
  {
    label: 'Edges changed',
    value: (row) => (row.exact ? (row.gained?.length ?? 0) + (row.lost?.length ?? 0) : undefined),
  },
];

const EDGE_COLUMNS: Column<EdgeInfluence>[] = [
  { label: 'Pair', value: pairLabel },
  { label: 'In the network', value: (edge) => (edge.bolasso ? 'Always' : edge.present ? 'Yes' : 'No') },
  { label: 'Rows that change it', value: (edge) => edge.changes },
];

function Scores({ rows }: { rows: RowInfluence[] }) {
  const drawn = thinned(rows, (row) => row.flagged_adjusted || isSelectedRow(row.row));
  const at = { x: 'row', y: 'score' };
  const colour = (row: RowInfluence) => keyOf(row).colour;
  return (
    <>
      <Chart<RowInfluence>
        label="The influence of each row"
        onPick={selectRow}
        draw={(plot) => ({
          height: 200,
          marginBottom: 34,
          x: { label: 'Row of the file', ticks: 6, inset: 12 },
          y: { label: 'Influence score', ticks: 5, nice: true, insetBottom: 8 },
          color: { type: 'identity' },
          marks: [
            plot.ruleY([-1.96, 1.96], { stroke: 'var(--muted)', strokeDasharray: '4 3', strokeOpacity: 0.6 }),
            plot.ruleX(drawn.length > 400 ? [] : drawn, { ...at, stroke: colour, strokeOpacity: 0.4 }),
            plot.dot(drawn, { ...at, fill: colour, r: drawn.length > 400 ? 1.6 : 2.6 }),
            plot.dot(
              drawn.filter(({ row }) => isSelectedRow(row)),
              { ...at, r: 7, stroke: 'var(--chosen)', strokeWidth: 3 },
            ),
            plot.tip(drawn, plot.pointer({ ...at, title: rowLabel })),
          ],
        })}
      />
      <Swatches keys={Object.values(KEYS)} />
    </>
  );
}

function Pairs({ report, influence }: { report: Report; influence: Influence }) {
  const network = influence.networks.find(inGroup(pickedNetwork(report).group));
  if (!network) return null;
  const changing = network.distribution.filter(({ changes, pairs }) => changes > 0 && pairs > 0);
  const unchanged = network.distribution.find(({ changes }) => changes === 0)?.pairs ?? 0;
  return (
    <>
      <GroupPicker report={report} />
      <p class="help">
        No single row changes {counted(unchanged, 'pair')}. Every deletion keeps{' '}
        {counted(network.edges.filter((edge) => edge.bolasso).length, 'edge')} (the Bolasso graph).
      </p>
      {changing.length > 0 && (
        <Chart
          label="How many pairs are changed by each number of rows"
          draw={(plot) => ({
            height: 130,
            marginBottom: 34,
            x: { label: 'Rows that change the pair (J)', zero: true, interval: 1, type: 'linear', ticks: 6 },
            y: { label: 'Pairs', interval: 1, type: 'linear', ticks: 3 },
            marks: [
              plot.ruleY([0]),
              plot.ruleX(changing, { x: 'changes', y: 'pairs', strokeWidth: 4, stroke: 'var(--muted)' }),
            ],
          })}
        />
      )}
      <Table
        label="Pairs"
        rows={network.edges}
        columns={EDGE_COLUMNS}
        sortBy="Rows that change it"
        isSelected={touchesSelection}
        onSelect={selectEdge}
      />
    </>
  );
}

function InfluenceView({ report }: { report: Report }) {
  const printing = useContext(Printing);
  const { influence, pca } = report;
  const people = influence?.people ?? [];
  const parts = [...(people.length > 0 ? ['People'] : []), 'Rows', 'Map', 'Edges'];
  const [wanted, setPart] = useState('');
  const part = parts.find((name) => name === wanted) ?? parts[0] ?? '';
  if (!influence) return null;
  const flagged = influence.rows.filter((row) => row.flagged);
  const unusual = influence.rows.filter((row) => row.flagged_adjusted);
  const options = parts.map((label) => ({ value: label, label }));
  return (
    <>
      <p class="lead">
        {influence.rows.some((row) => row.adjusted_p != null) &&
          `${unusual.length === 0 ? 'No row drives' : counted(unusual.length, 'row drives', 'rows drive')} the network more than chance would allow. `}
        {counted(flagged.length, 'row', 'rows')} of {whole(influence.rows.length)} {flagged.length === 1 ? 'is' : 'are'}{' '}
        flagged at 5%, as some are in any clean sample. Choose a row to see the edges that it changes.
      </p>
      <Scores rows={influence.rows} />
      <ExcludedRows />
      <div class="toolbar">
        <Segments label="Show" value={part} options={options} onChange={setPart} />
        {unusual.length > 0 && (
          <Button disabled={lacksData.value} onClick={() => excludeRows(unusual.map(({ row }) => row))}>
            Exclude {unusual.length === 1 ? 'that row' : `these ${whole(unusual.length)} rows`}
          </Button>
        )}
      </div>
      {part === 'People' && <People report={report} people={people} />}
      {(part === 'Rows' || (printing && part === 'People')) && (
        <Table
          label="Rows"
          rows={printing ? flagged : influence.rows}
          columns={ROW_COLUMNS}
          sortBy="Score"
          isSelected={({ row }) => isSelectedRow(row)}
          onSelect={selectRow}
        />
      )}
      {part === 'Map' && (pca ? <RowPlane report={report} pca={pca} height={240} /> : <AddPca />)}
      {(part === 'Edges' || printing) && <Pairs report={report} influence={influence} />}
      <RowDetails />
    </>
  );
}

export const INFLUENCE: View = {
  id: 'influence',
  title: 'Influence',
  when: (report) => report.influence !== undefined,
  component: InfluenceView,
};
