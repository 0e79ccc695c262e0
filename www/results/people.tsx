import type { PersonInfluence, Report } from '#bindings';
import { counted, fixed, short } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { groupColumn } from './columns.tsx';

const COLUMNS: Column<PersonInfluence>[] = [
  { label: 'Rows', value: (one) => one.rows },
  { label: 'Score', help: 'Sorted by size.', value: (one) => Math.abs(one.score), show: (one) => fixed(one.score, 2) },
  {
    label: 'Largest shift',
    help: "The most that any edge's weight moves without this person.",
    value: (one) => one.largest_shift,
    show: (one) => short(one.largest_shift ?? 0),
  },
  {
    label: 'Edges changed',
    value: (one) => (one.largest_shift == null ? undefined : (one.gained?.length ?? 0) + (one.lost?.length ?? 0)),
  },
];

/** The effect of leaving out each person's rows. */
export function People({ report, people }: { report: Report; people: PersonInfluence[] }) {
  const flagged = people.filter((one) => one.flagged).length;
  return (
    <>
      <p class="help">
        The network is refitted without each one's rows. Of {counted(people.length, 'person', 'people')}, {flagged}{' '}
        {flagged === 1 ? 'is' : 'are'} flagged at 5%, as some are in any clean sample.
      </p>
      <Table
        label="People"
        rows={people}
        columns={[{ label: 'Person', value: (one) => one.person }, ...groupColumn<PersonInfluence>(report), ...COLUMNS]}
        sortBy="Score"
      />
    </>
  );
}
