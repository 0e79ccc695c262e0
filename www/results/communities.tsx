import type { Report } from '#bindings';
import { setField } from '../state/actions.ts';
import { spec } from '../state/store.ts';
import { Button } from '../ui/controls.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { pickedNetwork } from './group-picker.tsx';

/** The letters that a name starts with: the scale of a questionnaire item such as `A3` or `phq_9`. */
const prefixOf = (name: string) => /^\p{L}+/u.exec(name)?.[0] ?? 'Other';

export function Communities({ report }: { report: Report }) {
  const given = spec.value.communities;
  const { centrality } = pickedNetwork(report);
  const members = report.nodes.map((node, index) => ({ ...node, community: centrality[index]?.community ?? 'None' }));
  const assign = (community: (member: (typeof members)[number]) => string) =>
    setField('communities', Object.fromEntries(members.map((member) => [member.name, community(member)])));
  const prefixes = new Set(members.map(({ name }) => prefixOf(name)));
  const columns: Column<(typeof members)[number]>[] = [
    { label: 'Variable', value: (member) => member.label },
    {
      label: 'Community',
      value: (member) => member.community,
      show: ({ name, label, community }) => (
        <input
          key={name + community}
          type="text"
          aria-label={`Community of ${label}`}
          defaultValue={community}
          onChange={({ currentTarget }) =>
            assign((member) => (member.name === name ? currentTarget.value.trim() || 'None' : member.community))
          }
        />
      ),
    },
  ];
  return (
    <>
      <p class="help">
        {given
          ? 'These are your own communities.'
          : 'These were detected from the edges. Type over any to give your own.'}{' '}
        They colour the graph and decide the bridge measures.
      </p>
      <div class="actions">
        {prefixes.size > 1 && prefixes.size <= members.length / 2 && (
          <Button onClick={() => assign(({ name }) => prefixOf(name))}>Group by first letters</Button>
        )}
        {given && <Button onClick={() => setField('communities', undefined)}>Detect them</Button>}
      </div>
      <Table label="Communities" rows={members} columns={columns} />
    </>
  );
}
