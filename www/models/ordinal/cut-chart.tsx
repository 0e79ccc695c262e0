import { useSignal, useSignalEffect } from '@preact/signals';
import { useRef } from 'preact/hooks';
import { status } from '../../state/store.ts';
import { clipped, largest } from '../../ui/format.ts';
import { useSize } from '../../ui/size.ts';

export interface Candidate {
  label: string;
  value: number;
  colour: string;
  selected: boolean;
  pick: () => void;
}

interface Props {
  /** Names the statistic. */
  axis: string;
  /** From the strongest down. */
  candidates: Candidate[];
  range: [low: number, high: number];
  step: number;
  cut: number;
  keeps: (value: number, cut: number) => boolean;
  show: (value: number) => string;
  /** Called when the line is released. Without it, the line is fixed. */
  onCut?: (cut: number) => void;
}

const ROW = 18;
const TOP = 62;
const RIGHT = 28;
const LONGEST_LABEL = 26;
const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

function ticks(high: number): number[] {
  const power = 10 ** Math.floor(Math.log10(high / 4));
  const spacing = power * ([1, 2, 5].find((factor) => high / (power * factor) <= 6) ?? 10);
  return Array.from({ length: Math.floor(high / spacing + 1e-9) + 1 }, (_, index) => index * spacing);
}

/** Sorted statistics, and the line that parts those kept from the rest. */
export function CutChart({ axis, candidates, range: [low, high], step, cut, keeps, show, onCut }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  // The line stays where it was left until the run that it began ends, however that ends.
  const moved = useSignal<number | undefined>(undefined);
  useSignalEffect(() => {
    if (status.value !== 'running') moved.value = undefined;
  });
  const at = moved.value ?? cut;
  const left = 18 + 6.2 * Math.min(largest(candidates.map(({ label }) => label.length)), LONGEST_LABEL);
  const span = Math.max(1, width - left - RIGHT);
  const x = (value: number) => left + (span * Math.min(value, high)) / high;
  const bottom = TOP + ROW * candidates.length;
  const kept = candidates.filter(({ value }) => keeps(value, at)).length;

  const moveTo = (value: number) => {
    const rounded = Number((Math.round(value / step) * step).toFixed(6));
    moved.value = Math.min(high, Math.max(low, rounded));
  };
  const drag = (event: PointerEvent & { currentTarget: Element }) => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    moveTo((high * (event.clientX - (box.current?.getBoundingClientRect().left ?? 0) - left)) / span);
  };
  const press = (event: KeyboardEvent) => {
    const steps = KEY_STEPS[event.key];
    if (steps === undefined) return;
    event.preventDefault();
    moveTo((moved.value ?? cut) + steps * step);
  };
  const release = () => moved.value !== undefined && moved.value !== cut && onCut?.(moved.value);

  return (
    <div class="chart" ref={box}>
      <svg width={width} height={bottom + 8} viewBox={`0 0 ${width} ${bottom + 8}`} font-size="11" role="presentation">
        <g fill="var(--muted)" text-anchor="middle">
          <text x={left + span / 2} y={11}>
            {axis}
          </text>
          {ticks(high).map((tick) => (
            <g key={tick}>
              <text x={x(tick)} y={TOP - 6}>
                {show(tick)}
              </text>
              <line x1={x(tick)} x2={x(tick)} y1={TOP} y2={bottom} stroke="var(--muted)" stroke-opacity="0.15" />
            </g>
          ))}
        </g>
        {candidates.map(({ label, value, colour, selected, pick }, row) => {
          const [y, isKept] = [TOP + ROW * (row + 0.5), keeps(value, at)];
          return (
            <g key={label} onPointerDown={pick} cursor="pointer">
              <title>{`${label}: ${show(value)}`}</title>
              <rect y={y - ROW / 2} width={width} height={ROW} fill="var(--chosen)" opacity={selected ? 0.3 : 0} />
              <text x={left - 10} y={y + 4} text-anchor="end" fill={isKept ? 'var(--ink)' : 'var(--muted)'}>
                {clipped(label, LONGEST_LABEL)}
              </text>
              <circle
                cx={x(value)}
                cy={y}
                r={4}
                fill={isKept ? colour : 'none'}
                stroke={isKept ? colour : 'var(--muted)'}
              />
            </g>
          );
        })}
        <g
          class="cut"
          role="slider"
          tabindex={0}
          aria-label="Threshold"
          aria-disabled={!onCut}
          aria-valuemin={low}
          aria-valuemax={high}
          aria-valuenow={at}
          aria-valuetext={`${show(at)}, keeping ${kept}`}
          transform={`translate(${x(at)} 0)`}
          onPointerDown={(event) => onCut && event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onPointerUp={release}
          onKeyDown={onCut && press}
          onKeyUp={release}
        >
          <rect x={-12} y={18} width={24} height={bottom - 18} fill="transparent" />
          <line y1={TOP - 2} y2={bottom} stroke="var(--ink)" stroke-width="1.5" stroke-dasharray="4 3" />
          <rect x={-27} y={20} width={54} height={22} rx={11} fill="var(--ink)" />
          <path d="M-5 41h10l-5 6z" fill="var(--ink)" />
          <text y={35} text-anchor="middle" fill="var(--raised)">
            ‹ {show(at)} ›
          </text>
        </g>
      </svg>
    </div>
  );
}
