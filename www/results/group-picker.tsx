import type { Report, ReportNetwork } from '#bindings';
import { hasLayers } from '../state/layers.ts';
import { groupTitle } from '../state/lookup.ts';
import { pickedGroup } from '../state/view.ts';
import { Choice } from '../ui/controls.tsx';
import { groupColour } from '../ui/theme.ts';

/** The network that views of one network at a time show. */
export function pickedNetwork({ networks }: Report): ReportNetwork {
  return networks.find(({ group }) => group === pickedGroup.value) ?? (networks[0] as ReportNetwork);
}

export function GroupPicker({ report }: { report: Report }) {
  if (report.networks.length < 2) return null;
  return (
    <Choice
      label={hasLayers(report) ? 'Layer' : 'Group'}
      value={pickedNetwork(report).group}
      options={report.networks.map(({ group }) => ({ value: group, label: groupTitle(group ?? '') }))}
      onChange={(group) => {
        pickedGroup.value = group;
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

export function GroupSwatches({ report, only }: { report: Report; only?: (string | null)[] }) {
  if (report.networks.length < 2) return null;
  const keys = report.networks
    .filter(({ group }) => only?.includes(group) ?? true)
    .map(({ group }) => ({
      label: groupTitle(group ?? ''),
      colour: colourOfGroup(report, group),
    }));
  return <Swatches keys={keys} />;
}
