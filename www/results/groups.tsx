import { signal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import type { EdgeDifference, GroupComparison, Report, ReportEdge, ReportNetwork } from '#bindings';
import { drawn, type Exhibit } from '../graph/picture.ts';
import { USUAL_DRAWS } from '../settings/trust.tsx';
import { setField } from '../state/actions.ts';
import { byPair, groupTitle, pairLabel } from '../state/lookup.ts';
import { activity, lacksData, spec } from '../state/store.ts';
import { selectEdge, touchesSelection } from '../state/view.ts';
import { Button, Segments } from '../ui/controls.tsx';
import { counted, fixed, largest, pValue } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { Verdict, Weight } from './columns.tsx';
import type { View } from './view.ts';

const LEVEL = 0.05;
const showsDifferences = signal(true);

type Row = ReportEdge & { first: number; second: number; test?: EdgeDifference };

function compared({ networks, comparison }: Report): [ReportNetwork, ReportNetwork] {
  const names = comparison?.groups ?? spec.value.trust?.compare;
  const named = (index: number) => networks.find(({ group }) => group === names?.[index]) ?? networks[index];
  return [named(0), named(1)] as [ReportNetwork, ReportNetwork];
}

function differences(report: Report): Row[] {
  const [first, second] = compared(report);
  const [inFirst, inSecond] = [byPair(first.edges, first.directed), byPair(second.edges, first.directed)];
  const tested = byPair(report.comparison?.edges ?? [], first.directed);
  return [...first.edges, ...second.edges.filter((edge) => !inFirst(edge))].map((edge) => {
    const weights = { first: inFirst(edge)?.weight ?? 0, second: inSecond(edge)?.weight ?? 0 };
    return { ...edge, ...weights, weight: weights.first - weights.second, test: tested(edge) };
  });
}

const differs = ({ test }: Row) => test !== undefined && test.adjusted_p <= LEVEL;

function exhibit(report: Report): Exhibit | undefined {
  if (!showsDifferences.value) return undefined;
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

const pText = (p: number) => `p ${p < 0.001 ? '' : '= '}${pValue(p)}`;

function Verdicts({ comparison }: { comparison: GroupComparison }) {
  const { largest_difference: edge, strength_difference: strength, permutations } = comparison;
  return (
    <p class="lead">
      {edge.p <= LEVEL ? 'The networks differ: the' : 'There is no clear sign that the networks differ: the'} largest
      gap in one edge is {fixed(edge.value)} ({pText(edge.p)}). Their total strength differs by {fixed(strength.value)}{' '}
      ({pText(strength.p)}). From {counted(permutations, 'permutation')} of the group labels.
    </p>
  );
}

function Groups({ report }: { report: Report }) {
  const { comparison } = report;
  const [first, second] = compared(report);
  const rows = useMemo(() => differences(report), [report, first, second]);
  const top = largest(rows.map((row) => Math.abs(row.weight)));
  const columns: Column<Row>[] = [
    { label: 'Edge', value: pairLabel },
    { label: first.group ?? '', value: (row) => row.first, show: (row) => fixed(row.first, 2) },
    { label: second.group ?? '', value: (row) => row.second, show: (row) => fixed(row.second, 2) },
    {
      label: 'Difference',
      value: (row) => Math.abs(row.weight),
      show: (row) => <Weight weight={row.weight} top={top} />,
    },
  ];
  if (comparison) {
    const show = (row: Row) => (
      <Verdict passed={differs(row)} word="different">
        {pValue(row.test?.adjusted_p ?? 1)}
      </Verdict>
    );
    columns.push({ label: 'Adjusted p', value: (row) => row.test?.adjusted_p, show });
  }
  return (
    <>
      {comparison ? (
        <Verdicts comparison={comparison} />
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
        {!comparison && (
          <Button
            primary
            disabled={activity.value !== undefined || lacksData.value}
            onClick={() => setField('permutations', USUAL_DRAWS.permutations)}
          >
            Test the differences
          </Button>
        )}
      </div>
      <Table
        label="Differences"
        rows={rows}
        columns={columns}
        sortBy="Difference"
        isSelected={touchesSelection}
        onSelect={selectEdge}
      />
    </>
  );
}

export const GROUPS: View = {
  id: 'groups',
  title: 'Groups',
  when: ({ networks }) => networks.length > 1,
  component: Groups,
  exhibit,
};
