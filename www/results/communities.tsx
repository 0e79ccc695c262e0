import type { Report } from '#bindings';
import { COMMUNITY_METHODS } from '../settings/trust.tsx';
import { setField } from '../state/actions.ts';
import { spec } from '../state/store.ts';
import { Button, Choice } from '../ui/controls.tsx';
import { percent } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { Dimensions, dimensionsOf } from './dimensions.tsx';
import { GroupPicker, pickedNetwork } from './group-picker.tsx';
import { Redundancy } from './redundancy.tsx';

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
  const stabilities = new Map(dimensionsOf(report)?.items.map(({ node, stability }) => [node, stability]));
  if (stabilities.size > 0) {
    columns.push({
      label: 'Stability',
      help: 'The share of bootstrap draws in which it stays in this community.',
      value: ({ name }) => stabilities.get(name),
      show: ({ name }) => percent(stabilities.get(name) ?? 0),
    });
  }
  return (
    <>
      <GroupPicker report={report} />
      <p class="help">
        {given
          ? 'These are your own communities.'
          : 'These were detected from the edges. Type over any to give your own.'}{' '}
        They colour the graph and decide the bridge measures.
      </p>
      {(!given || report.bootstrap) && (
        <Choice
          label="Find communities by"
          value={spec.value.community_method ?? 'louvain'}
          options={COMMUNITY_METHODS}
          onChange={(method) => setField('community_method', method)}
        />
      )}
      <Dimensions report={report} />
      <div class="actions">
        {prefixes.size > 1 && prefixes.size <= members.length / 2 && (
          <Button onClick={() => assign(({ name }) => prefixOf(name))}>Group by first letters</Button>
        )}
        {given && <Button onClick={() => setField('communities', undefined)}>Detect them</Button>}
      </div>
      <Table label="Communities" rows={members} columns={columns} />
      <Redundancy report={report} />
    </>
  );
}
