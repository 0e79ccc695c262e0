// One person's series, and their own networks.

import { signal } from '@preact/signals';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Layer, PersonNetworks, Report } from '#bindings';
import type { DrawnEdge, Exhibit, Picture } from '../../graph/picture.ts';
import type { View } from '../../results/view.ts';
import { engine } from '../../state/engine.ts';
import { LAYER_TITLES } from '../../state/layers.ts';
import { result, source } from '../../state/store.ts';
import { Chart } from '../../ui/chart.tsx';
import { Choice } from '../../ui/controls.tsx';
import { clipped, counted, largest, short } from '../../ui/format.ts';
import { Printing } from '../../ui/printing.ts';

const MOST_SERIES = 20;
const MOST_OCCASIONS = 3000;
const MOST_LISTED = 2000;

const picked = signal(0);

type Person = PersonNetworks & { group: string | null };

const everyone = ({ temporal = [] }: Report): Person[] =>
  temporal.flatMap(({ group, people }) => people.map((one) => ({ ...one, group })));

const pickedPerson = (report: Report): Person | undefined => everyone(report)[picked.value] ?? everyone(report)[0];

function exhibit(report: Report): Exhibit | undefined {
  const [own, count] = [pickedPerson(report), report.nodes.length];
  if (!own?.arrows.length) return undefined;
  const places = report.nodes.map((_, node) => node);
  const every = places.flatMap((source) => places.map((target) => ({ source, target })));
  const picture = (layer: Layer, ends: typeof every, weights: number[]): Picture => {
    const all = ends.map((pair, at): DrawnEdge => ({ ...pair, weight: weights[at] ?? 0 }));
    // Every pair has a weight, and the weakest would only bury the rest.
    const edges = all.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight)).slice(0, 2 * count + 2);
    return {
      title: LAYER_TITLES[layer],
      group: null,
      layer,
      directed: layer === 'temporal',
      edges,
      edgeCount: edges.length,
    };
  };
  const pairs = every.filter(({ source, target }) => source < target);
  return {
    headline: `${report.spec.person} ${own.person}: their own networks`,
    detail: `The strongest edges, from ${counted(own.pairs, 'pair')} of occasions. They are shrunk towards the group's, and not tested.`,
    pictures: [picture('temporal', every, own.arrows), picture('contemporaneous', pairs, own.edges)],
  };
}

/** Each row's number in the file and then its values, end to end. A row of NaN is a break. */
function useSeries(report: Report, person: string): Float64Array | undefined {
  const [loaded, setLoaded] = useState<Float64Array | undefined>(undefined);
  useEffect(() => {
    const [bytes, shown] = [source.value?.bytes, result.value];
    let wanted = true;
    if (bytes && shown)
      engine
        .job((calls) => calls.series(shown.report.spec, person), { table: { bytes, spec: shown.spec } })
        .then((values) => wanted && setLoaded(values))
        // The job can only have been cut short by another, which reports its own failure.
        .catch(() => undefined);
    return () => {
      wanted = false;
      setLoaded(undefined);
    };
  }, [report.spec, person]);
  return loaded;
}

function Series({ report, person }: { report: Report; person: string }) {
  const [values, width] = [useSeries(report, person), report.nodes.length + 1];
  if (!source.value?.bytes) return <p class="help">The series need the rows. Open the table itself.</p>;
  if (!values) return null;
  const [steps, nodes] = [Math.min(values.length / width, MOST_OCCASIONS), report.nodes.slice(0, MOST_SERIES)];
  const points = nodes.flatMap(({ label }, node) => {
    const own = Array.from({ length: steps }, (_, step) => values[step * width + node + 1] ?? Number.NaN);
    const seen = own.filter((value) => !Number.isNaN(value));
    const [low, high] = [
      -largest(
        seen.map((value) => -value),
        -Infinity,
      ),
      largest(seen, -Infinity),
    ];
    const y = (value: number) => node + 0.88 - 0.76 * (high > low ? (value - low) / (high - low) : 0.5);
    return own.map((value, step) => ({ label, value, step, row: values[step * width], y: y(value) }));
  });
  const seen = points.filter(({ y }) => !Number.isNaN(y));
  const isCut = report.nodes.length > MOST_SERIES || values.length / width > MOST_OCCASIONS;
  return (
    <>
      <Chart
        label="Each variable over time"
        draw={(plot) => ({
          height: 30 + 52 * nodes.length,
          marginLeft: 14 + 6.2 * Math.min(largest(nodes.map(({ label }) => label.length)), 16),
          marginTop: 4,
          marginBottom: 26,
          x: { label: 'Occasions, in order', ticks: [], labelAnchor: 'center', labelOffset: 18, inset: 4 },
          y: {
            domain: [nodes.length, 0],
            ticks: nodes.map((_, node) => node + 0.5),
            tickFormat: (at: number) => clipped(nodes[Math.floor(at)]?.label ?? '', 16),
            tickSize: 0,
            label: null,
          },
          marks: [
            plot.ruleY(
              nodes.map((_, node) => node + 1),
              { stroke: 'var(--line)' },
            ),
            plot.line(points, { x: 'step', y: 'y', z: 'label', stroke: 'var(--positive)', strokeWidth: 1.2 }),
            steps <= 400 ? plot.dot(seen, { x: 'step', y: 'y', r: 1.4, fill: 'var(--positive)' }) : null,
            plot.tip(
              seen,
              plot.pointer({ x: 'step', y: 'y', title: (at) => `${at.label}, row ${at.row}: ${short(at.value)}` }),
            ),
          ],
        })}
      />
      <p class="help">
        Each variable runs from its lowest value to its highest. A line breaks at a night or a missed occasion.
        {isCut && ` At most ${MOST_SERIES} variables and ${counted(MOST_OCCASIONS, 'occasion')} are shown.`}
      </p>
    </>
  );
}

function EachPerson({ report }: { report: Report }) {
  const [all, own] = [everyone(report), pickedPerson(report)];
  // A report is for sharing, and a series is a participant's own answers.
  if (useContext(Printing)) return <p class="lead">Each person's series is shown only in the app.</p>;
  const options = all.slice(0, MOST_LISTED).map(({ person, group, pairs }, value) => ({
    value,
    label: `${person}${group === null ? '' : `, ${group}`} (${counted(pairs, 'pair')})`,
  }));
  return (
    <>
      <p class="lead">How the variables moved {own ? 'for one person' : 'over time'}.</p>
      {all.length > 1 && (
        <Choice
          label="Whose"
          value={picked.value < all.length ? picked.value : 0}
          options={options}
          onChange={(place) => {
            picked.value = place;
          }}
        />
      )}
      <Series report={report} person={own?.person ?? ''} />
    </>
  );
}

export const EACH_PERSON: View = {
  id: 'series',
  title: 'Series',
  when: ({ spec }) => spec.method !== 'cross-lagged',
  component: EachPerson,
  exhibit,
};
