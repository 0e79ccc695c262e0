import { useState } from 'preact/hooks';
import type { Spec } from '#bindings';
import { changeSpec } from '../../state/actions.ts';
import { labelOf } from '../../state/lookup.ts';
import { withField } from '../../state/spec.ts';
import { report, spec } from '../../state/store.ts';
import { selection } from '../../state/view.ts';
import { Button, Choice } from '../../ui/controls.tsx';
import { IconButton } from '../../ui/icon.tsx';

const RULES = ['required', 'forbidden'] as const;
type Rule = (typeof RULES)[number];

const arcsOf = (settings: Spec, rule: Rule) => settings.stable?.[`${rule}_arcs`] ?? [];

/** Requires or forbids an arc, or with no `wanted` frees it. Requiring one frees a required reverse. */
function withRule(settings: Spec, from: string, to: string, wanted?: Rule): Spec {
  return RULES.reduce((changed, rule) => {
    const reverses = rule === 'required' && wanted === rule;
    const arcs = arcsOf(settings, rule).filter(
      ([a, b]) => !(a === from && b === to) && !(reverses && a === to && b === from),
    );
    if (rule === wanted) arcs.push([from, to]);
    return withField(changed, `stable.${rule}_arcs`, arcs.length > 0 ? arcs : undefined);
  }, settings);
}

export function ForcedArcs() {
  const options = report.value?.nodes.map(({ name, label }) => ({ value: name, label })) ?? [];
  const [picked, setPicked] = useState<{ from?: string; to?: string }>({});
  const selected = selection.value?.kind === 'edge' ? selection.value : undefined;
  const from = picked.from ?? selected?.from ?? options[0]?.value ?? '';
  const to = picked.to ?? selected?.to ?? options[1]?.value ?? '';
  const impose = (rule: Rule) => {
    changeSpec((current) => withRule(current, from, to, rule));
    setPicked({});
  };
  return (
    <div class="stack tight">
      <div class="pair">
        <Choice
          label="The arrow from"
          value={from}
          options={options}
          onChange={(name) => setPicked({ from: name, to })}
        />
        <Choice label="into" value={to} options={options} onChange={(name) => setPicked({ from, to: name })} />
      </div>
      <div class="pair">
        <Button disabled={from === to} onClick={() => impose('required')}>
          Require
        </Button>
        <Button disabled={from === to} onClick={() => impose('forbidden')}>
          Forbid
        </Button>
      </div>
      {RULES.flatMap((rule) =>
        arcsOf(spec.value, rule).map(([cause, effect]) => {
          const label = `${labelOf(cause)} → ${labelOf(effect)}`;
          return (
            <p class="callout" key={label + rule}>
              {label}: {rule}
              <IconButton
                icon="close"
                label={`Free ${label}`}
                onClick={() => changeSpec((current) => withRule(current, cause, effect))}
              />
            </p>
          );
        }),
      )}
    </div>
  );
}
