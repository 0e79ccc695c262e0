import { useState } from 'preact/hooks';
import type { DifferenceTests, Measure, Report } from '#bindings';
import { byPair, inGroup, labelOf, pairLabel } from '../state/lookup.ts';
import { isSelectedEdge, isSelectedNode, selectEdge, touchesSelection } from '../state/view.ts';
import { Choice } from '../ui/controls.tsx';
import { counted, percent } from '../ui/format.ts';
import { signColour } from '../ui/theme.ts';
import { GridChart } from './grid-chart.tsx';
import { GroupPicker, pickedNetwork, Swatches } from './group-picker.tsx';
import { RankedChart } from './ranked-chart.tsx';
import { edgeRows } from './rows.ts';
import type { View } from './view.ts';

export const MEASURES: Record<Measure, string> = {
  weight: 'Edge weight',
  strength: 'Strength',
  'expected-influence': 'Expected influence',
  closeness: 'Closeness',
  betweenness: 'Betweenness',
};

const MOST_COMPARED = 36;

function EdgeIntervals({ report, tested }: { report: Report; tested: boolean }) {
  const { group, directed } = pickedNetwork(report);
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

function Differences({ tests }: { tests: DifferenceTests }) {
  const items = tests.items.slice(0, MOST_COMPARED);
  const order = items.map(([from = '', to]) => (to === undefined ? labelOf(from) : pairLabel({ from, to })));
  const cells = order.flatMap((row, down) =>
    order.flatMap((column, across) => {
      const outcome = tests.outcomes[down]?.[across];
      if (outcome !== '>' && outcome !== '<') return [];
      return { row, column, colour: 'var(--ink)', opacity: 0.7, title: `${row} ${outcome} ${column}` };
    }),
  );
  const isMarked = ([from = '', to]: string[]) =>
    to === undefined ? isSelectedNode(from) : isSelectedEdge({ from, to });
  return (
    <>
      <p class="help">
        Sorted from the largest down{tests.items.length > MOST_COMPARED && `; the first ${MOST_COMPARED} are shown`}.
        These comparisons are not adjusted for their number.
      </p>
      <GridChart
        label="Which pairs differ"
        order={order}
        cells={cells}
        marked={order.filter((_, index) => isMarked(items[index] ?? []))}
      />
      <Swatches keys={[{ label: 'The interval of the difference excludes zero', colour: 'var(--ink)' }]} />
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
      {tests ? <Differences tests={tests} /> : <EdgeIntervals report={report} tested={shown === 'tested'} />}
    </>
  );
}

export const INTERVALS: View = {
  id: 'intervals',
  title: 'Intervals',
  when: (report) => report.bootstrap !== undefined || hasTestIntervals(report),
  component: Intervals,
};
