import type { Report } from '#bindings';
import { GroupPicker, pickedNetwork } from '../../results/group-picker.tsx';
import type { EdgeRow } from '../../results/rows.ts';
import type { View } from '../../results/view.ts';
import { setField } from '../../state/actions.ts';
import { byPair, inGroup, pairLabel } from '../../state/lookup.ts';
import { lacksData } from '../../state/store.ts';
import { selectEdge, touchesSelection } from '../../state/view.ts';
import { whole } from '../../ui/format.ts';
import type { Column } from '../../ui/table.tsx';
import { signColour } from '../../ui/theme.ts';
import { CutChart } from './cut-chart.tsx';

const MOST_SHOWN = 250;
const SHOWN_BELOW_THE_CUT = 25;

export function detectionColumns({ detections }: Report): Column<EdgeRow>[] {
  if (!detections) return [];
  const find = byPair(detections.edges);
  return [
    {
      label: 'Detected',
      help: 'The number of repeats that found this edge.',
      value: (row) => find(row)?.count,
      show: (row) => `${find(row)?.count} of ${detections.repeats}`,
    },
  ];
}

function Detections({ report }: { report: Report }) {
  const { edges = [], repeats = 1, more_than: cut = 0 } = report.detections ?? {};
  const network = pickedNetwork(report);
  const all = edges.filter(inGroup(network.group)).sort((a, b) => b.count - a.count);
  const shown = all.slice(0, Math.min(MOST_SHOWN, network.edges.length + SHOWN_BELOW_THE_CUT));
  const stability = report.spec.method === 'stability-selection';
  const onCut = (value: number) => {
    const count = Math.min(value, repeats - 1);
    if (stability) setField('ordinal.threshold', (count + 1) / repeats);
    else setField('ordinal.more_than', count);
  };
  return (
    <>
      <p class="lead">
        The selection was repeated {whole(repeats)} times, with{' '}
        {stability ? 'the rows resampled' : 'newly shuffled copies of the variables'}. A pair is an edge if it was found
        more than {whole(cut)} times.
      </p>
      <GroupPicker report={report} />
      <p class="help">
        Drag the line to keep more or fewer. A count is not a p-value.
        {all.length > shown.length &&
          ` These are the first ${shown.length} of the ${whole(all.length)} pairs ever found.`}
      </p>
      <CutChart
        axis="Times detected"
        candidates={shown.map((edge) => ({
          label: pairLabel(edge),
          value: edge.count,
          colour: signColour(edge.positive ? 1 : -1),
          selected: touchesSelection(edge),
          pick: () => selectEdge(edge),
        }))}
        range={[0, repeats]}
        step={1}
        cut={cut}
        keeps={(count, at) => count > at}
        show={String}
        onCut={lacksData.value ? undefined : onCut}
      />
    </>
  );
}

export const DETECTIONS: View = {
  id: 'detections',
  title: 'Detections',
  when: ({ detections }) => detections != null,
  component: Detections,
};
