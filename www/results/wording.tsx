// One table for the variables' labels, texts and scales.

import { useState } from 'preact/hooks';
import type { Report, ReportNode } from '#bindings';
import { appearance, changeAppearance, groupName, reword, type Wording } from '../graph/appearance.ts';
import { suggestedScales } from '../graph/classes.ts';
import { setField } from '../state/actions.ts';
import { Button, Choice } from '../ui/controls.tsx';
import { whole } from '../ui/format.ts';

const FIELDS = ['label', 'text', 'scale'] as const;
const TITLES = { label: 'Label', text: 'Text', scale: 'Scale' };
const PAGE = 100;

type Change = Partial<Wording> & { name: string };

const shown = ({ label, text = '', attributes }: ReportNode) => ({ label, text, scale: attributes?.scale ?? '' });

/** Cells pasted at a row and a field fill down and across. Lines that start with variables' names go to those. */
function pasted(text: string, nodes: ReportNode[], row: number, field: number): Change[] {
  const lines = text
    .replace(/(\r?\n)+$/, '')
    .split(/\r\n|\r|\n/)
    .map((line) => line.split('\t').map((cell) => cell.trim()));
  const names = new Set(nodes.map(({ name }) => name));
  const isNamed =
    2 * lines.filter(([first = '', second]) => second !== undefined && names.has(first)).length > lines.length;
  return lines.flatMap((cells, down) => {
    const name = isNamed ? cells.shift() : nodes[row + down]?.name;
    const values = FIELDS.slice(field, field + cells.length).map((key, across) => [key, cells[across]]);
    return name !== undefined && names.has(name) ? { name, ...Object.fromEntries(values) } : [];
  });
}

function Text({
  label,
  value,
  hint,
  onChange,
}: {
  label: string;
  value: string;
  hint?: string;
  onChange: (value: string) => void;
}) {
  return (
    <label class="field stacked">
      {label}
      <input
        type="text"
        value={value}
        placeholder={hint}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </label>
  );
}

function Range({ nodes }: { nodes: ReportNode[] }) {
  const [{ from, to, scale, stem }, setRange] = useState({ from: 0, to: nodes.length - 1, scale: '', stem: '' });
  const change = (part: object) => setRange((old) => ({ ...old, ...part }));
  const options = nodes.map(({ label }, value) => ({ value, label }));
  const apply = () => {
    const last = Math.max(from, to);
    reword(
      nodes
        .slice(Math.min(from, to), last + 1)
        .map(({ name }, place) => ({ name, ...(scale && { scale }), ...(stem && { label: `${stem}${place + 1}` }) })),
    );
    setRange({ from: Math.min(last + 1, nodes.length - 1), to: nodes.length - 1, scale: '', stem: '' });
  };
  return (
    <div class="ranges">
      <Choice label="From" value={from} options={options} onChange={(value) => change({ from: value })} />
      <Choice label="To" value={to} options={options} onChange={(value) => change({ to: value })} />
      <Text label="Their scale" value={scale} onChange={(value) => change({ scale: value })} />
      <Text label="Number as" hint="D" value={stem} onChange={(value) => change({ stem: value })} />
      <Button disabled={!scale && !stem} onClick={apply}>
        Apply
      </Button>
    </div>
  );
}

function GroupNames({ report }: { report: Report }) {
  const rename = (name: string, title: string) =>
    changeAppearance({
      groups: [...appearance.value.groups.filter((one) => one.name !== name), ...(title ? [{ name, title }] : [])],
    });
  return (
    <div class="pair">
      {report.networks.map(
        ({ group, rows }) =>
          group !== null && (
            <Text
              key={group}
              label={`Name of group ${group} (n = ${whole(rows)})`}
              hint={group}
              value={groupName(group) === group ? '' : groupName(group)}
              onChange={(title) => rename(group, title)}
            />
          ),
      )}
    </div>
  );
}

/** The scales as communities, if every variable has one and there are several. */
export function scalesAsCommunities({ nodes }: Report): Record<string, string> | undefined {
  const scales = nodes.map((node) => [node.name, shown(node).scale] as const);
  return scales.every(([, scale]) => scale) && new Set(scales.map(([, scale]) => scale)).size > 1
    ? Object.fromEntries(scales)
    : undefined;
}

export function Wordings({ report }: { report: Report }) {
  const [limit, setLimit] = useState(PAGE);
  const { nodes } = report;
  const suggested = nodes.some((node) => shown(node).scale) ? undefined : suggestedScales(nodes);
  const communities = scalesAsCommunities(report);
  const areCommunities = nodes.every((node) => report.spec.communities?.[node.name] === shown(node).scale);
  const paste = (event: ClipboardEvent, row: number, field: number) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    reword(pasted(text, nodes, row, field));
  };
  return (
    <>
      <p class="help">
        Type in a cell, or paste several from a spreadsheet. A codebook that you drop on the page fills them too.
      </p>
      {report.networks.length > 1 && <GroupNames report={report} />}
      <Range nodes={nodes} />
      <div class="actions">
        {suggested && (
          <Button onClick={() => reword(nodes.map(({ name }, node) => ({ name, scale: suggested[node] ?? '' })))}>
            Take the scales from the names
          </Button>
        )}
        {communities && !areCommunities && (
          <Button onClick={() => setField('communities', communities)}>Measure bridges between these scales</Button>
        )}
      </div>
      <div class="table-frame wording">
        <table aria-label="Labels, texts and scales">
          <thead>
            <tr>
              {['Column', ...Object.values(TITLES)].map((title) => (
                <th key={title} scope="col" class="text">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {nodes.slice(0, limit).map((node, row) => (
              <tr key={node.name}>
                <th scope="row" title={node.name}>
                  {node.name}
                </th>
                {FIELDS.map((field, at) => (
                  <td key={field}>
                    <input
                      key={shown(node)[field]}
                      type="text"
                      aria-label={`${TITLES[field]} of ${node.name}`}
                      defaultValue={shown(node)[field]}
                      onPaste={(event) => paste(event, row, at)}
                      onChange={({ currentTarget }) =>
                        reword([{ name: node.name, [field]: currentTarget.value.trim() }])
                      }
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {nodes.length > limit && (
          <p class="table-more">
            The first {whole(limit)} of {whole(nodes.length)}.
            <Button onClick={() => setLimit(3 * limit)}>Show more</Button>
          </p>
        )}
      </div>
    </>
  );
}
