import type { Descriptive, Report } from '#bindings';
import { groupName } from '../graph/appearance.ts';
import { groupCount } from '../state/layers.ts';
import { labelOf } from '../state/lookup.ts';
import { fixed, short } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';

type Moment = 'mean' | 'sd' | 'skewness' | 'kurtosis';

function moment(label: string, key: Moment, help?: string): Column<Descriptive> {
  const show = (row: Descriptive) => {
    const value = row[key] ?? 0;
    return (key === 'mean' || key === 'sd') && (row.sd ?? 1) < 0.1 ? short(value) : fixed(value, 2);
  };
  return { label, help, value: (row) => row[key], show };
}

export function Descriptives({ report }: { report: Report }) {
  const rows = report.descriptives ?? [];
  if (rows.length === 0) return <p class="help">These need the rows. Run the analysis on the table itself.</p>;
  const groups: Column<Descriptive> = {
    label: report.spec.group ?? 'Group',
    value: ({ group }) => groupName(group) ?? 'All',
  };
  // Items that share their answers have them named once, under the table.
  const scales = new Set(
    rows.filter(({ counts }) => counts).map(({ counts = [] }) => counts.map(([level]) => level).join(' / ')),
  );
  const [shared] = scales.size === 1 ? scales : [];
  const counts: Column<Descriptive> = {
    label: shared && shared.length < 24 ? `Counts of ${shared}` : 'Counts',
    value: ({ counts: own }) =>
      own?.map(([level, count]) => (shared ? count : `${level}: ${count}`)).join(shared ? ' / ' : '; ') ?? '',
  };
  const columns: Column<Descriptive>[] = [
    { label: 'Variable', value: ({ node }) => labelOf(node) },
    ...(groupCount(report) > 1 ? [groups] : []),
    { label: 'n', value: ({ n }) => n },
    { label: 'Missing', value: ({ missing }) => missing },
    moment('Mean', 'mean', 'For a yes/no variable, the share of yes.'),
    moment('SD', 'sd'),
    moment('Skewness', 'skewness'),
    moment('Kurtosis', 'kurtosis', 'In excess of the normal distribution.'),
    ...(scales.size > 0 ? [counts] : []),
  ];
  return (
    <>
      <Table label="Descriptives" rows={rows} columns={columns} />
      {shared && shared.length >= 24 && <p class="help table-note">The counts are of {shared}.</p>}
    </>
  );
}
