import type * as PlotLibrary from '@observablehq/plot';
import { signal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useSize } from './size.ts';

export type Plot = typeof PlotLibrary;

const library = signal<Plot | 'failed' | undefined>(undefined);

/** Fetches Observable Plot, which the first screen does without. */
export async function loadPlot(): Promise<void> {
  if (typeof library.peek() !== 'object')
    library.value = await import('@observablehq/plot').catch(() => 'failed' as const);
}

interface Props<Datum> {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  draw: (plot: Plot, width: number) => PlotLibrary.PlotOptions;
  /** Called on a click, with the datum under the pointer. One mark must have `tip` or a pointer transform. */
  onPick?: (datum: Datum) => void;
}

export function Chart<Datum = never>({ label, draw, onPick }: Props<Datum>) {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const plot = library.value;
  // Drawing up the options while rendering subscribes the chart to the signals that they read.
  const options = typeof plot === 'object' && width > 0 ? draw(plot, width) : undefined;

  useLayoutEffect(() => {
    if (plot === undefined) void loadPlot();
    if (typeof plot !== 'object' || !options) return;
    const figure = plot.plot({
      width,
      style: { fontFamily: 'inherit', fontSize: '11px', overflow: 'visible' },
      ...options,
    });
    // Plot labels its groups, which have no role that allows a label.
    for (const group of figure.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
    if (onPick) {
      figure.style.cursor = 'pointer';
      // In the capturing phase, because Plot stops the event and may let go of the datum.
      figure.addEventListener('pointerdown', () => figure.value && onPick(figure.value), true);
    }
    box.current?.replaceChildren(figure);
  });

  if (plot === 'failed') return <p class="help">The charts could not be loaded. Check the connection and reload.</p>;
  return <div class="chart" ref={box} role="img" aria-label={label} />;
}
