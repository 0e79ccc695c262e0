// The controls of the graph's appearance.

import type { Report } from '#bindings';
import { CENTRALITIES } from '../results/columns.tsx';
import { selection } from '../state/view.ts';
import { Choice, Slider, Switch } from '../ui/controls.tsx';
import { short } from '../ui/format.ts';
import { type Appearance, changeAppearance } from './appearance.ts';
import { attributeNames } from './classes.ts';
import { rearrange } from './layout.ts';
import type { Style } from './style.ts';

const LAYOUTS: Record<Appearance['layout'], string> = {
  force: 'By the edges',
  grouped: 'By colour',
  circle: 'Circle',
  fan: 'Fan',
};

const SWITCHES = [
  { field: 'labels', label: 'Labels' },
  { field: 'weights', label: 'Weights on the edges' },
  { field: 'rings', label: 'Rings', term: 'predictability' },
  { field: 'grey', label: 'Greyscale' },
] as const;

function arrange(change: Partial<Appearance>): void {
  changeAppearance(change);
  void rearrange();
}

export function Display({ report, style: { look, leastWeight } }: { report: Report; style: Style }) {
  const chosen = selection.value?.kind === 'node' ? selection.value.name : undefined;
  const usual = [
    { value: 'auto', label: 'Automatic' },
    { value: 'none', label: 'Nothing' },
  ];
  const attributes = attributeNames(report).map((name) => ({
    value: `by:${name}`,
    label: name.replace(/^./u, (letter) => letter.toUpperCase()),
  }));
  return (
    <div class="stack display">
      <div class="pair">
        <Choice
          label="Layout"
          value={look.layout}
          options={Object.entries(LAYOUTS).map(([value, label]) => ({ value: value as Appearance['layout'], label }))}
          onChange={(layout) => arrange({ layout, centre: chosen ?? look.centre })}
        />
        {look.layout === 'fan' && (
          <Choice
            label="Starting from"
            value={look.centre || report.nodes[0]?.name}
            options={report.nodes.map(({ name, label }) => ({ value: name, label }))}
            onChange={(centre = '') => arrange({ centre })}
          />
        )}
      </div>
      <div class="pair">
        <Choice
          label="Colour by"
          value={look.colour}
          options={[...usual, { value: 'community', label: 'Community' }, ...attributes]}
          onChange={(colour) =>
            (look.layout === 'grouped' || look.layout === 'circle' ? arrange : changeAppearance)({ colour })
          }
        />
        <Choice
          label="Size by"
          value={look.size}
          options={[...usual, ...Object.entries(CENTRALITIES).map(([value, [label]]) => ({ value, label }))]}
          onChange={(size) => changeAppearance({ size })}
        />
      </div>
      <Slider
        label="Edge width"
        text={`${look.edgeScale.toFixed(1)}×`}
        min={0.2}
        max={2}
        step={0.1}
        value={look.edgeScale}
        onChange={(edgeScale) => changeAppearance({ edgeScale })}
      />
      <Slider
        label="Hide weak edges"
        help="The model, the tables and the tests keep every edge."
        text={leastWeight > 0 ? `below ${short(leastWeight)}` : 'none'}
        max={0.99}
        step={0.01}
        value={look.hiddenBelow}
        onChange={(hiddenBelow) => changeAppearance({ hiddenBelow })}
      />
      {SWITCHES.map(({ field, ...text }) => (
        <Switch key={field} {...text} value={look[field]} onChange={(on) => changeAppearance({ [field]: on })} />
      ))}
    </div>
  );
}
