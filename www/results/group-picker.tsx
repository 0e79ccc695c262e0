import { signal } from '@preact/signals';
import type { Report, ReportNetwork } from '#bindings';
import { groupTitle } from '../state/lookup.ts';
import { Choice } from '../ui/controls.tsx';
import { groupColour } from '../ui/theme.ts';

const picked = signal<string | null>(null);

/** The network that views of one network at a time show. */
export function pickedNetwork({ networks }: Report): ReportNetwork {
  return networks.find(({ group }) => group === picked.value) ?? (networks[0] as ReportNetwork);
}

export function GroupPicker({ report }: { report: Report }) {
  if (report.networks.length < 2) return null;
  return (
    <Choice
      label="Group"
      value={pickedNetwork(report).group}
      options={report.networks.map(({ group }) => ({ value: group, label: groupTitle(group ?? '') }))}
      onChange={(group) => {
        picked.value = group;
      }}
    />
  );
}

export const colourOfGroup = ({ networks }: Report, group: string | null | undefined) =>
  networks.length > 1 ? groupColour(networks.findIndex((network) => network.group === group)) : 'var(--ink)';

export function Swatches({ keys }: { keys: { label: string; colour: string }[] }) {
  return (
    <p class="swatches">
      {keys.map(({ label, colour }) => (
        <span key={label}>
          <i style={{ background: colour }} />
          {label}
        </span>
      ))}
    </p>
  );
}

export function GroupSwatches({ report }: { report: Report }) {
  if (report.networks.length < 2) return null;
  const keys = report.networks.map(({ group }) => ({
    label: groupTitle(group ?? ''),
    colour: colourOfGroup(report, group),
  }));
  return <Swatches keys={keys} />;
}
