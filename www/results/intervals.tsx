import { useState } from 'preact/hooks';
import type { Measure, Report, ReportNetwork } from '#bindings';
import { byPair, inGroup, pairLabel } from '../state/lookup.ts';
import { selectEdge, touchesSelection } from '../state/view.ts';
import { Choice } from '../ui/controls.tsx';
import { counted, percent } from '../ui/format.ts';
import { signColour } from '../ui/theme.ts';
import { Differences } from './differences.tsx';
import { GroupPicker, pickedNetwork } from './group-picker.tsx';
import { RankedChart } from './ranked-chart.tsx';
import { edgeRows } from './rows.ts';
import type { View } from './view.ts';

export const MEASURES: Record<Measure, string> = {
  weight: 'Edge weight',
  strength: 'Strength',
  'expected-influence': 'Expected influence',
  closeness: 'Closeness',
  betweenness: 'Betweenness',
  degree: 'Degree',
  eigenvector: 'Eigenvector',
  'in-strength': 'In-strength',
  'out-strength': 'Out-strength',
  'bridge-strength': 'Bridge strength',
  'bridge-expected-influence': 'Bridge influence',
  'bridge-closeness': 'Bridge closeness',
  'bridge-betweenness': 'Bridge betweenness',
};

export function EdgeIntervals({
  report,
  network,
  tested,
}: {
  report: Report;
  network: ReportNetwork;
  tested: boolean;
}) {
  const { group, directed } = network;
  const drawsOf = byPair(report.bootstrap?.edges ?? [], directed);
  const testOf = byPair(report.edge_tests?.edges ?? []);
  const rows = edgeRows(report).filter(inGroup(group));
  const items = rows.map((row) => {
    const test = testOf(row);
    const { low, high } = (tested ? test : drawsOf(row)) ?? {};
    const value = (tested ? test?.estimate : undefined) ?? row.weight;
    const colour = test?.significant === false ? 'var(--muted)' : signColour(value);
    return {
      label: pairLabel(row),
      value,
      low,
      high,
      colour,
      selected: touchesSelection(row),
      pick: () => selectEdge(row),
    };
  });
  const coverage = percent(report.spec.trust?.confidence ?? 0.95, 1);
  return (
    <>
      <p class="help">
        {tested
          ? `Each edge's unpenalised estimate with its ${coverage} confidence interval, not adjusted for their number.`
          : `Each edge's weight with the range of ${coverage} of ${counted(report.bootstrap?.draws ?? 0, 'draw')}. A draw without the edge counts as zero, so these show variability and are not tests.`}
        {report.edge_tests && ' Grey edges did not pass the test.'}
        {report.study?.cause && ` The intervals are in doubt because ${report.study.cause}.`}
      </p>
      {items.length > 0 && (
        <RankedChart label="An interval for each edge" axis={tested ? 'Estimate' : 'Weight'} items={items} />
      )}
    </>
  );
}

const hasTestIntervals = ({ edge_tests: tests }: Report) =>
  tests?.edges.some((edge) => edge.low !== undefined) ?? false;

function Intervals({ report }: { report: Report }) {
  const [wanted, setWanted] = useState('');
  const differences = report.bootstrap?.differences.filter(inGroup(pickedNetwork(report).group)) ?? [];
  const options = [
    ...(hasTestIntervals(report) ? [{ value: 'tested', label: 'Confidence intervals' }] : []),
    ...(report.bootstrap ? [{ value: 'drawn', label: 'Bootstrap intervals' }] : []),
    ...differences.map(({ measure }) => ({
      value: measure,
      label: `Which differ in ${MEASURES[measure].toLowerCase()}?`,
    })),
  ];
  const shown = options.find((option) => option.value === wanted)?.value ?? options[0]?.value ?? '';
  const tests = differences.find(({ measure }) => measure === shown);
  return (
    <>
      <p class="lead">How precisely the data pin each edge down.</p>
      <div class="pair">
        {options.length > 1 && <Choice label="Show" value={shown} options={options} onChange={setWanted} />}
        <GroupPicker report={report} />
      </div>
      {tests ? (
        <Differences tests={tests} />
      ) : (
        <EdgeIntervals report={report} network={pickedNetwork(report)} tested={shown === 'tested'} />
      )}
    </>
  );
}

export const INTERVALS: View = {
  id: 'intervals',
  title: 'Intervals',
  when: (report) => report.bootstrap !== undefined || hasTestIntervals(report),
  component: Intervals,
};
