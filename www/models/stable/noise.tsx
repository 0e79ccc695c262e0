import type { NodeNoise, Report } from '#bindings';
import { GroupPicker, pickedNetwork } from '../../results/group-picker.tsx';
import type { View } from '../../results/view.ts';
import { inGroup, labelOf } from '../../state/lookup.ts';
import { isSelectedNode, select } from '../../state/view.ts';
import { fixed } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';

const COLUMNS: Column<NodeNoise>[] = [
  { label: 'Variable', value: (row) => labelOf(row.node) },
  { label: 'Scale', help: 'The width of its noise, in its own units.', value: (row) => row.scale },
  { label: 'Dispersion', help: 'γ: the scale to the power α.', value: (row) => row.dispersion },
  {
    label: 'Skew',
    help: 'β: at 1 its jumps are all upwards, and at −1 all downwards. Nearly Gaussian noise has none.',
    value: (row) => row.skew,
    show: (row) => fixed(row.skew ?? 0, 2),
  },
  {
    label: 'Location',
    help: 'μ. With skewed noise and α near 1, read the median instead.',
    value: (row) => row.location,
  },
  { label: 'Median', value: (row) => row.median },
];

function Noise({ report }: { report: Report }) {
  const fit = report.stable?.networks.find(inGroup(pickedNetwork(report).group));
  if (!fit) return null;
  return (
    <>
      <p class="lead">A variable’s noise is what the arrows into it leave unexplained.</p>
      <GroupPicker report={report} />
      <p>
        {fit.tails.summary} {report.spec.stable?.alpha != null && `The fit uses the fixed α of ${fit.alpha}.`}
      </p>
      <Table
        label="Noise of each variable"
        rows={fit.nodes}
        columns={COLUMNS}
        isSelected={(row) => isSelectedNode(row.node)}
        onSelect={(row) => select({ kind: 'node', name: row.node })}
      />
    </>
  );
}

export const NOISE: View = { id: 'noise', title: 'Noise', component: Noise };
