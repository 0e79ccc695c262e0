import { signal } from '@preact/signals';
import { useContext, useMemo, useState } from 'preact/hooks';
import type { EdgeDifference, GroupComparison, Layer, Report, ReportEdge, ReportNetwork } from '#bindings';
import { groupName } from '../graph/appearance.ts';
import { drawn, type Exhibit } from '../graph/picture.ts';
import { USUAL_DRAWS } from '../settings/trust.tsx';
import { setField } from '../state/actions.ts';
import { groupCount, hasLayers, inLayer, LAYER_TITLES, layersOf } from '../state/layers.ts';
import { byPair, groupTitle, pairLabel } from '../state/lookup.ts';
import { activity, inspection, lacksData, result, spec, worded } from '../state/store.ts';
import { pickedGroup, selectEdge, touchesSelection } from '../state/view.ts';
import { Button, Choice, Segments } from '../ui/controls.tsx';
import { counted, fixed, largest, pValue } from '../ui/format.ts';
import { NoteList } from '../ui/notes.tsx';
import { Printing } from '../ui/printing.ts';
import { type Column, Table } from '../ui/table.tsx';
import { Weight } from './columns.tsx';
import { pickedNetwork } from './group-picker.tsx';
import { CentralityDifferences, LEVEL, pColumn, Wholes } from './group-tables.tsx';
import type { View } from './view.ts';

const NOTES = ['more-permutations', 'unequal-groups', 'unshared-columns', 'paired-groups', 'unpaired-groups'];
const showsDifferences = signal(true);

type Row = ReportEdge & { first?: number; second?: number; test?: EdgeDifference };

function compared({ networks, comparison }: Report): [ReportNetwork, ReportNetwork] {
  const names = comparison?.groups ?? spec.value.trust?.compare;
  const named = (index: number) => networks.find(({ group }) => group === names?.[index]) ?? networks[index];
  return [named(0), named(1)] as [ReportNetwork, ReportNetwork];
}

/** Whether the test compares other networks than those shown: separate ones, or those of the shared variables. */
const isRefitted = ({ comparison, networks }: Report) =>
  comparison !== undefined && (Boolean(comparison.left_out?.length) || networks[0]?.coupling_lambda !== undefined);

function differences(report: Report): Row[] {
  const [first, second] = compared(report);
  const [inFirst, inSecond] = [byPair(first.edges, first.directed), byPair(second.edges, first.directed)];
  const tested = byPair(report.comparison?.edges ?? [], first.directed);
  const all = [...first.edges, ...second.edges.filter((edge) => !inFirst(edge))];
  if (isRefitted(report)) {
    return (
      report.comparison?.edges.map((test) => ({ from: test.from, to: test.to, weight: test.difference, test })) ?? []
    );
  }
  return all.map((edge) => {
    const weights = { first: inFirst(edge)?.weight ?? 0, second: inSecond(edge)?.weight ?? 0 };
    return { ...edge, unsigned: undefined, ...weights, weight: weights.first - weights.second, test: tested(edge) };
  });
}

const differs = ({ test }: Row) => test !== undefined && test.adjusted_p <= LEVEL;

function exhibit(shown: Report): Exhibit | undefined {
  if (!showsDifferences.value) return undefined;
  const report = ofPickedLayer(shown);
  const pair = compared(report);
  const [first, second] = pair.map(({ group }) => groupTitle(group ?? ''));
  const rows = differences(report).filter((row) => row.weight !== 0);
  const edges = rows.map((row) => drawn(row, report.comparison && !differs(row) ? 'faded' : undefined));
  return {
    headline: `How ${first} differs from ${second}`,
    detail: report.comparison
      ? `${rows.some(differs) ? counted(rows.filter(differs).length, 'edge differs', 'edges differ') : 'No edge differs'} by more than chance would give.`
      : 'Each line is the difference in one weight. None has been tested yet.',
    pictures: [{ group: null, directed: pair[0].directed, edges, edgeCount: edges.length }],
    keys: { positive: `Higher in ${first}`, negative: `Higher in ${second}`, faded: 'Within chance' },
    weightName: 'difference',
  };
}

export const pText = (p: number) => `p ${p < 0.001 ? '' : '= '}${pValue(p)}`;

function Verdicts({ report, comparison }: { report: Report; comparison: GroupComparison }) {
  const {
    largest_difference: edge,
    strength_difference: strength,
    permutations,
    paired,
    smallest_p: floor,
  } = comparison;
  const many = Boolean(comparison.pairs?.length);
  const whose = many ? `${report.networks.length} networks` : 'networks';
  const differ = comparison.doubts?.length
    ? `The ${whose} seem to differ, but the test is in doubt`
    : `The ${whose} differ`;
  return (
    <>
      <p class="lead">
        {edge.p <= LEVEL ? differ : `There is no clear sign that the ${whose} differ`}: the largest gap in one edge is{' '}
        {fixed(edge.value)} ({pText(edge.p)}){many && `, between ${comparison.groups.join(' and ')}`}. Their total
        strength differs by {many && 'up to '}
        {fixed(Math.abs(strength.value))} ({pText(strength.p)}).
      </p>
      <p class="help">
        From {counted(permutations, 'permutation')} of the group labels
        {paired ? `, within each of ${counted(paired, 'person', 'people')}` : ''}.
        {comparison.levels_kept && ' Each group kept its own levels and spreads.'}
        {floor !== undefined &&
          ` The Monte Carlo errors of these p-values are ${fixed(edge.error ?? 0)} and ${fixed(strength.error ?? 0)}, and none can be below ${Number(floor.toPrecision(2))}.`}
      </p>
    </>
  );
}

const weights = ({ group }: ReportNetwork, value: (row: Row) => number | undefined): Column<Row> => ({
  label: groupName(group) ?? '',
  value,
  show: (row) => fixed(value(row) ?? 0, 2),
});

/** With layers, the groups' networks in the picked one. */
function ofPickedLayer(shown: Report): Report {
  return hasLayers(shown) && result.value ? inLayer(worded(result.value), pickedNetwork(shown).layer) : shown;
}

function Groups({ report: shown }: { report: Report }) {
  const report = useMemo(() => ofPickedLayer(shown), [shown, pickedGroup.value]);
  const firstOf = (layer: Layer) => shown.networks.find((network) => network.layer === layer)?.group ?? null;
  const { comparison, similarity } = report;
  const [first, second] = compared(report);
  const rows = useMemo(() => differences(report), [report, first, second]);
  const top = largest(rows.map((row) => Math.abs(row.weight)));
  const columns: Column<Row>[] = [
    { label: 'Edge', value: pairLabel },
    ...(isRefitted(report) ? [] : [weights(first, (row) => row.first), weights(second, (row) => row.second)]),
    {
      label: 'Difference',
      value: (row) => Math.abs(row.weight),
      show: (row) => <Weight weight={row.weight} top={top} />,
    },
  ];
  if (comparison) columns.push(pColumn('Adjusted p', (row) => row.test?.adjusted_p));
  const [picked, setPart] = useState('Edges');
  const printing = useContext(Printing);
  const parts = [
    'Edges',
    ...(comparison?.centrality?.length ? ['Centrality'] : []),
    ...(similarity ? ['Overall'] : []),
  ];
  const part = parts.includes(picked) ? picked : 'Edges';
  const shows = (name: string) => parts.includes(name) && (printing || part === name);
  const codes = [...(comparison?.doubts ?? []), ...NOTES];
  return (
    <>
      {layersOf(shown).length > 1 && (
        <Choice
          label="Layer"
          value={pickedNetwork(shown).layer ?? 'temporal'}
          options={layersOf(shown).map((value) => ({ value, label: LAYER_TITLES[value] }))}
          onChange={(layer) => {
            pickedGroup.value = firstOf(layer);
          }}
        />
      )}
      {comparison ? (
        <Verdicts report={report} comparison={comparison} />
      ) : (
        <p class="lead">
          Two samples never give the same network. A permutation test says whether these differ by more than chance.
        </p>
      )}
      <div class="toolbar">
        <Segments
          label="Draw"
          value={showsDifferences.value}
          options={[
            { value: true, label: 'Differences' },
            { value: false, label: 'Side by side' },
          ]}
          onChange={(value) => {
            showsDifferences.value = value;
          }}
        />
        {!comparison && !inspection.value?.layout.matrix && (
          <Button
            primary
            disabled={activity.value !== undefined || lacksData.value}
            onClick={() => setField('permutations', USUAL_DRAWS.permutations)}
          >
            Test the differences
          </Button>
        )}
      </div>
      <NoteList notes={report.notes.filter(({ code }) => codes.includes(code))} />
      {parts.length > 1 && (
        <Segments
          label="Show"
          value={part}
          options={parts.map((label) => ({ value: label, label }))}
          onChange={setPart}
        />
      )}
      {shows('Overall') && similarity && <Wholes report={report} similarity={similarity} />}
      {shows('Centrality') && comparison && <CentralityDifferences comparison={comparison} />}
      {shows('Edges') && (
        <Table
          label="Differences"
          rows={rows}
          columns={columns}
          sortBy="Difference"
          isSelected={touchesSelection}
          onSelect={selectEdge}
        />
      )}
    </>
  );
}

export const GROUPS: View = {
  id: 'groups',
  title: 'Groups',
  when: (report) => groupCount(report) > 1,
  component: Groups,
  exhibit,
};
