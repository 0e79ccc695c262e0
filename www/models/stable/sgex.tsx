import { signal } from '@preact/signals';
import type { Report, SgexChange } from '#bindings';
import { Swatches } from '../../results/group-picker.tsx';
import type { View } from '../../results/view.ts';
import { groupTitle, labelOf } from '../../state/lookup.ts';
import { isSelectedNode, select } from '../../state/view.ts';
import { Chart } from '../../ui/chart.tsx';
import { Choice } from '../../ui/controls.tsx';
import { clipped, fixed, largest, short, whole } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { signColour } from '../../ui/theme.ts';

type Change = SgexChange & { group: string };
type Measure = 'delta' | 'shift';

const MOST_SHOWN = 25;
const LONGEST_LABEL = 20;
const MEASURES = {
  delta: { label: 'Spread of the noise (ΔLD)', up: 'Wider in the group', down: 'Narrower' },
  shift: { label: 'Level of the noise (shift)', up: 'Higher in the group', down: 'Lower' },
};

const measure = signal<Measure>('delta');

const pick = ({ node }: Change) => select({ kind: 'node', name: node });
const size = (value: number | null) => (value === null ? null : Math.abs(value));
const signed = (value: number | null) => (value === null ? '–' : `${value >= 0.005 ? '+' : ''}${fixed(value, 2)}`);

/** `changes` are sorted from the largest down. */
function HeatMap({ changes, groups, shown }: { changes: Change[]; groups: string[]; shown: Measure }) {
  const nodes = [...new Set(changes.map((change) => change.node))].slice(0, MOST_SHOWN);
  const cells = changes.filter((change) => nodes.includes(change.node));
  const top = size(changes[0]?.[shown] ?? null) || 1;
  const room = (labels: string[]) => 14 + 6.4 * Math.min(largest(labels.map((text) => text.length)), LONGEST_LABEL);
  const at = { x: 'group', y: 'node' };
  const title = (change: Change) =>
    `${labelOf(change.node)}, ${groupTitle(change.group)}\nΔLD ${signed(change.delta)}, shift ${signed(change.shift)}`;
  return (
    <Chart<Change>
      label={`Heat map by variable and group: ${MEASURES[shown].label}`}
      onPick={pick}
      draw={(plot, available) => {
        const marginLeft = room(nodes.map(labelOf));
        const cellWidth = Math.min(84, (available - marginLeft) / groups.length);
        const upright = room(groups) > cellWidth + 10;
        const marginTop = upright ? room(groups) : 24;
        return {
          width: marginLeft + cellWidth * groups.length,
          height: marginTop + 20 * nodes.length,
          margin: 0,
          marginLeft,
          marginTop,
          padding: 0.05,
          x: {
            domain: groups,
            axis: 'top',
            label: null,
            tickSize: 0,
            tickRotate: upright ? -90 : 0,
            tickFormat: (text) => clipped(text, LONGEST_LABEL),
          },
          y: { domain: nodes, label: null, tickSize: 0, tickFormat: (node) => clipped(labelOf(node), LONGEST_LABEL) },
          color: { type: 'identity' },
          opacity: { type: 'identity' },
          marks: [
            plot.cell(cells, {
              ...at,
              fill: (change) => signColour(change[shown] ?? 0),
              fillOpacity: (change) => (0.7 * Math.abs(change[shown] ?? 0)) / top,
            }),
            cellWidth >= 38
              ? plot.text(cells, { ...at, text: (change) => signed(change[shown]), fill: 'var(--ink)' })
              : null,
            plot.cellY(
              nodes.filter((node) => isSelectedNode(node)),
              { y: (node) => node, fill: 'none', stroke: 'var(--chosen)', strokeWidth: 2 },
            ),
            plot.tip(cells, plot.pointer({ ...at, title })),
          ],
        };
      }}
    />
  );
}

function columns(groupName: string): Column<Change>[] {
  return [
    { label: 'Variable', value: (row) => labelOf(row.node) },
    { label: groupName, value: (row) => row.group },
    {
      label: 'ΔLD',
      help: 'The logarithm of the noise’s scale in the group over that in the others. Sorted by size, whatever the sign.',
      value: (row) => size(row.delta),
      show: (row) => signed(row.delta),
    },
    {
      label: 'Its error',
      help: 'A rough standard error, which takes the network as known.',
      value: (row) => row.error,
      show: (row) => fixed(row.error ?? 0, 2),
    },
    {
      label: 'Shift',
      help: 'The noise’s median in the group less that in the others, in units of their scale. ΔLD cannot see it.',
      value: (row) => size(row.shift),
      show: (row) => signed(row.shift),
    },
  ];
}

function Sgex({ report }: { report: Report }) {
  const [groups, shown] = [report.stable?.sgex ?? [], measure.value];
  const all = groups.flatMap(({ group, variables }) => variables.map((change) => ({ ...change, group })));
  const by = (key: Measure) => all.toSorted((a, b) => Math.abs(b[key] ?? 0) - Math.abs(a[key] ?? 0));
  const [first] = by('delta');
  const { up, down } = MEASURES[shown];
  return (
    <>
      <p class="lead">
        Each group is set against a network learnt from the others, so a variable is not blamed for a change that it
        inherits.{' '}
        {first?.delta != null &&
          `The largest change is in ${labelOf(first.node)} (${groupTitle(first.group)}), whose noise is ${short(Math.exp(Math.abs(first.delta)))} times ${first.delta > 0 ? 'wider' : 'narrower'} there.`}
      </p>
      <Choice<Measure>
        label="Colour shows"
        value={shown}
        options={(['delta', 'shift'] as const).map((value) => ({ value, label: MEASURES[value].label }))}
        onChange={(value) => {
          measure.value = value;
        }}
      />
      <HeatMap changes={by(shown)} groups={groups.map(({ group }) => group)} shown={shown} />
      <Swatches
        keys={[
          { label: up, colour: signColour(1) },
          { label: down, colour: signColour(-1) },
        ]}
      />
      {report.nodes.length > MOST_SHOWN && (
        <p class="help">
          These are the {MOST_SHOWN} of {whole(report.nodes.length)} variables that change most. The table has all.
        </p>
      )}
      <Table
        label="Changes by variable and group"
        rows={all}
        columns={columns(report.spec.group ?? 'Group')}
        sortBy="ΔLD"
        isSelected={(row) => isSelectedNode(row.node)}
        onSelect={pick}
      />
    </>
  );
}

export const SGEX: View = {
  id: 'sgex',
  title: 'SGEX',
  when: (report) => Boolean(report.stable?.sgex),
  component: Sgex,
};
