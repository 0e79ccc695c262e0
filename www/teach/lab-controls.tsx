import type { DataShape, GraphShape } from '#bindings';
import { optionsOf } from '../settings/setting.ts';
import { Button, Choice, Slider } from '../ui/controls.tsx';
import { whole } from '../ui/format.ts';
import { changeDesign, design, GRAPHS, KINDS } from './lab.ts';

const STEPS = {
  rows: [20, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 400, 500, 700, 1000, 1500, 2000, 3000, 5000],
  nodes: [3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 24, 30, 36, 48, 60, 80, 100],
  outliers: [0, 1, 2, 3, 5, 10],
};

export function Count({ field, label }: { field: keyof typeof STEPS; label: string }) {
  const steps = STEPS[field];
  const value = design.value[field] ?? 0;
  return (
    <Slider
      label={label}
      text={whole(value)}
      max={steps.length - 1}
      step={1}
      value={steps.findLastIndex((step) => step <= value)}
      onChange={(index) => changeDesign({ [field]: steps[index] })}
    />
  );
}

export function LabControls() {
  const { graph = 'random', data = 'gaussian', seed = 0, stable } = design.value;
  const alpha = stable?.alpha ?? 1.5;
  return (
    <div class="stack tight">
      <div class="pair">
        <Choice<GraphShape>
          label="True network"
          value={graph}
          options={optionsOf(GRAPHS)}
          onChange={(value) => changeDesign({ graph: value })}
        />
        <Choice<DataShape>
          label="Kind of data"
          value={data}
          options={optionsOf(KINDS)}
          onChange={(value) => changeDesign({ data: value, stable: {} })}
        />
      </div>
      {data === 'stable' && (
        <Slider
          label="Tails, from heavy to normal"
          text={`α = ${alpha.toFixed(1)}`}
          max={15}
          step={1}
          value={Math.round(10 * alpha) - 5}
          onChange={(index) => changeDesign({ stable: { alpha: (index + 5) / 10 } })}
        />
      )}
      <Count field="rows" label="Rows" />
      <div class="pair">
        <Count field="nodes" label="Variables" />
        <Count field="outliers" label="Outliers" />
      </div>
      <Button onClick={() => changeDesign({ seed: seed + 1 })}>Draw a new sample</Button>
    </div>
  );
}
