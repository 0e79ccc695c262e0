// Which of a category's levels go with what.

import type { LevelEffect, LevelLink, Report } from '#bindings';
import { Weight } from '../../results/columns.tsx';
import { GroupPicker, pickedNetwork } from '../../results/group-picker.tsx';
import type { View } from '../../results/view.ts';
import { inGroup, labelOf, pairLabel } from '../../state/lookup.ts';
import { selection, touchesSelection } from '../../state/view.ts';
import { largest } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';

function Link({ link }: { link: LevelLink }) {
  const top = largest(link.effects.map(({ effect }) => Math.abs(effect)));
  const columns: Column<LevelEffect>[] = [
    { label: labelOf(link.from), value: ({ level }) => level },
    ...(link.effects[0]?.other == null ? [] : [{ label: labelOf(link.to), value: ({ other }: LevelEffect) => other }]),
    {
      label: `Effect on ${labelOf(link.to)}`,
      help: 'Against the average row: in SDs of a measurement, in the log of a count, and otherwise in log odds.',
      value: ({ effect }) => effect,
      show: ({ effect }) => <Weight weight={effect} top={top} />,
    },
  ];
  return (
    <div>
      <p>{link.sentence}</p>
      <Table label={`Levels of ${pairLabel(link)}`} rows={link.effects} columns={columns} />
    </div>
  );
}

function Levels({ report }: { report: Report }) {
  const all = report.mixed?.edges.filter(inGroup(pickedNetwork(report).group)) ?? [];
  const chosen = selection.value ? all.filter(touchesSelection) : [];
  return (
    <>
      <p class="lead">Which levels of a category go with what, when the other neighbours are held fixed.</p>
      <GroupPicker report={report} />
      {(chosen.length > 0 ? chosen : all).map((link) => (
        <Link key={pairLabel(link)} link={link} />
      ))}
    </>
  );
}

export const LEVELS: View = {
  id: 'levels',
  title: 'Levels',
  when: ({ mixed }) => Boolean(mixed?.edges.length),
  component: Levels,
};
