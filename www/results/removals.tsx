import { signal } from '@preact/signals';
import type { Report, StableNetwork } from '#bindings';
import { drawn, type Exhibit, type Picture, pictureOf } from '../graph/picture.ts';
import { USUAL_DRAWS } from '../settings/trust.tsx';
import { setField } from '../state/actions.ts';
import { byPair, inGroup, rowLabel } from '../state/lookup.ts';
import { lacksData } from '../state/store.ts';
import { Chart } from '../ui/chart.tsx';
import { Button, Segments, Slider } from '../ui/controls.tsx';
import { counted, short, whole } from '../ui/format.ts';
import { GroupPicker, pickedNetwork } from './group-picker.tsx';
import { excludeRows } from './row-details.tsx';
import type { View } from './view.ts';

const scrubbed = signal<{ search: StableNetwork; step: number } | undefined>(undefined);
const comparing = signal(false);

const influenceOf = (report: Report) => report.influence?.networks.find(inGroup(pickedNetwork(report).group));
const stepOf = (search: StableNetwork) => (scrubbed.value?.search === search ? scrubbed.value.step : search.proposed);

function stepExhibit(report: Report, search: StableNetwork): Exhibit {
  const network = pickedNetwork(report);
  const step = stepOf(search);
  const left = search.steps[step]?.edges ?? [];
  const [inFull, inStep] = [byPair(network.edges, network.directed), byPair(left, network.directed)];
  const edges = [
    ...left.map((edge) => drawn(edge, inFull(edge) ? undefined : 'added')),
    ...network.edges.filter((edge) => !inStep(edge)).map((edge) => drawn(edge, 'removed')),
  ];
  return {
    headline: `${counted(left.length, 'edge')} ${step === 0 ? 'with every row' : `without the ${counted(step, 'most influential row')}`}`,
    detail:
      step === search.proposed ? 'This is the proposed stable network.' : 'Compared with the network of all the rows.',
    pictures: [{ ...pictureOf(network, edges), edgeCount: left.length, network: undefined }],
    keys: { added: 'Gained', removed: 'Lost' },
  };
}

function comparisonExhibit(report: Report, search: StableNetwork): Exhibit {
  const network = pickedNetwork(report);
  const inFull = byPair(network.edges, network.directed);
  const graph = (title: string, pairs: { from: string; to: string; weight?: number }[]): Picture => {
    const edges = pairs.map(({ from, to, weight }) =>
      drawn({ ...inFull({ from, to }), from, to, weight: weight ?? inFull({ from, to })?.weight ?? 0 }),
    );
    return { ...pictureOf(network, edges), title, network: undefined };
  };
  const selected = report.stability?.edges.filter(inGroup(network.group)).filter((edge) => edge.stable);
  return {
    headline: 'The network, and what is left of it under each check',
    detail: 'An edge that is in all of them does not depend on a few rows.',
    pictures: [
      graph('All rows', network.edges),
      graph('Kept by every deletion (Bolasso)', influenceOf(report)?.edges.filter((edge) => edge.bolasso) ?? []),
      ...(selected ? [graph('Stability selection', selected)] : []),
      graph('Stable network', search.steps[search.proposed]?.edges ?? []),
    ],
  };
}

function Removals({ report }: { report: Report }) {
  const search = influenceOf(report)?.stable;
  if (!search) return <GroupPicker report={report} />;
  const { steps, proposed } = search;
  const step = stepOf(search);
  const scrub = (to: number) => {
    scrubbed.value = { search, step: to };
    comparing.value = false;
  };
  const points = steps.map(({ instability }, removed) => ({ removed, instability }));
  const removed = steps.slice(1, step + 1);
  const at = { x: 'removed', y: 'instability' };
  return (
    <>
      <p class="lead">
        The most influential row is removed again and again. The network is steadiest{' '}
        {proposed === 0 ? 'with every row kept' : `after ${counted(proposed, 'removal')}`}: one more deletion then
        changes {short(steps[proposed]?.instability ?? 0)} edges on average.
      </p>
      <GroupPicker report={report} />
      <Chart<(typeof points)[number]>
        label="Instability after each removal"
        onPick={(point) => scrub(point.removed)}
        draw={(plot) => ({
          height: 220,
          marginBottom: 34,
          x: { label: 'Rows removed', ticks: Math.min(steps.length - 1, 7), tickFormat: 'd' },
          y: { label: 'Edges that one deletion changes', zero: true, grid: true, ticks: 5, nice: true },
          marks: [
            plot.ruleX([step], { stroke: 'var(--chosen)', strokeWidth: 3 }),
            plot.line(points, { ...at, stroke: 'var(--ink)' }),
            plot.dot([points[proposed]], { ...at, r: 4.5, fill: 'var(--added)' }),
            plot.text([points[proposed]], {
              ...at,
              text: () => 'Proposed',
              dy: -13,
              fill: 'var(--ink)',
              stroke: 'var(--paper)',
            }),
            plot.dot(points, plot.pointerX({ ...at, r: 3, fill: 'var(--ink)' })),
          ],
        })}
      />
      <Slider label="Rows removed" text={whole(step)} max={steps.length - 1} step={1} value={step} onChange={scrub} />
      {removed.length > 0 && <p class="help">In order: {removed.map(rowLabel).join(', ')}.</p>}
      <div class="toolbar">
        <Segments
          label="Draw"
          value={comparing.value}
          options={[
            { value: false, label: 'This step' },
            { value: true, label: 'Compare graphs' },
          ]}
          onChange={(value) => {
            comparing.value = value;
          }}
        />
        <Button
          disabled={step === 0 || lacksData.value}
          onClick={() => excludeRows(removed.flatMap(({ row }) => row ?? []))}
        >
          Exclude these rows
        </Button>
      </div>
      {comparing.value && !report.stability && (
        <div class="actions">
          <Button disabled={lacksData.value} onClick={() => setField('stability', USUAL_DRAWS.stability)}>
            Add stability selection
          </Button>
        </div>
      )}
    </>
  );
}

export const REMOVALS: View = {
  id: 'removals',
  title: 'Removals',
  when: (report) => report.influence?.networks.some((network) => network.stable) ?? false,
  component: Removals,
  exhibit(report) {
    const search = influenceOf(report)?.stable;
    return search && (comparing.value ? comparisonExhibit : stepExhibit)(report, search);
  },
};
