import { useState } from 'preact/hooks';
import type { Spec } from '#bindings';
import { changeSpec } from '../../state/actions.ts';
import { pairLabel } from '../../state/lookup.ts';
import { withField } from '../../state/spec.ts';
import { report, spec } from '../../state/store.ts';
import { selection } from '../../state/view.ts';
import { Button, Choice } from '../../ui/controls.tsx';
import { IconButton } from '../../ui/icon.tsx';

/** Forces a pair in or out, or with no `force` frees it. */
function withForce(settings: Spec, from: string, to: string, force?: 'in' | 'out'): Spec {
  const other = (ends: string[]) => !(ends.includes(from) && ends.includes(to));
  const penalties = (settings.gaussian?.edge_penalties ?? []).filter((edge) => other([edge.from, edge.to]));
  const forbidden = (settings.gaussian?.forbidden_edges ?? []).filter(other);
  if (force === 'in') penalties.push({ from, to, factor: 0 });
  if (force === 'out') forbidden.push([from, to]);
  const changed = withField(settings, 'gaussian.edge_penalties', penalties.length ? penalties : undefined);
  return withField(changed, 'gaussian.forbidden_edges', forbidden.length ? forbidden : undefined);
}

export function ForcedEdges() {
  const options = report.value?.nodes.map(({ name, label }) => ({ value: name, label })) ?? [];
  const [picked, setPicked] = useState<{ from?: string; to?: string }>({});
  const selected = selection.value?.kind === 'edge' ? selection.value : undefined;
  const from = picked.from ?? selected?.from ?? options[0]?.value ?? '';
  const to = picked.to ?? selected?.to ?? options[1]?.value ?? '';
  const { edge_penalties: penalties = [], forbidden_edges: forbidden = [] } = spec.value.gaussian ?? {};
  const forced = [
    ...penalties.map((edge) => ({ ...edge, text: edge.factor === 0 ? 'always in' : `penalty × ${edge.factor}` })),
    ...forbidden.map(([one, two]) => ({ from: one, to: two, text: 'never in' })),
  ];
  const force = (way: 'in' | 'out') => {
    changeSpec((current) => withForce(current, from, to, way));
    setPicked({});
  };
  return (
    <div class="stack tight">
      <div class="pair">
        <Choice
          label="Force the edge of"
          value={from}
          options={options}
          onChange={(name) => setPicked({ from: name, to })}
        />
        <Choice label="and" value={to} options={options} onChange={(name) => setPicked({ from, to: name })} />
      </div>
      <div class="pair">
        <Button disabled={from === to} onClick={() => force('in')}>
          Force in
        </Button>
        <Button disabled={from === to} onClick={() => force('out')}>
          Force out
        </Button>
      </div>
      {forced.map((edge) => (
        <p class="callout" key={pairLabel(edge)}>
          {pairLabel(edge)}: {edge.text}
          <IconButton
            icon="close"
            label={`Free ${pairLabel(edge)}`}
            onClick={() => changeSpec((current) => withForce(current, edge.from, edge.to))}
          />
        </p>
      ))}
    </div>
  );
}
