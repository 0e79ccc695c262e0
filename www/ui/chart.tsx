import type * as PlotLibrary from '@observablehq/plot';
import { signal } from '@preact/signals';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { chartDrawing } from '../publish/chart-figure.ts';
import { FigureButtons } from '../publish/figure-buttons.tsx';
import { Icon } from './icon.tsx';
import { Popover } from './popover.tsx';
import { Printing } from './printing.ts';
import { useSize } from './size.ts';

export type Plot = typeof PlotLibrary;

const library = signal<Plot | 'failed' | undefined>(undefined);

/** Fetches Observable Plot, which the first screen does without. */
export async function loadPlot(): Promise<void> {
  if (typeof library.peek() !== 'object')
    library.value = await import('@observablehq/plot').catch(() => 'failed' as const);
}

/** The width of a chart as a figure. At 180 mm its type is of 8 points. */
const FIGURE_WIDTH = 680;

/** Makes a figure of the chart in an element. */
export const figures = new WeakMap<Element, () => SVGElement>();

interface Props<Datum> {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  draw: (plot: Plot, width: number) => PlotLibrary.PlotOptions;
  /** For a figure with more labels than the usual width can hold. */
  figureWidth?: number;
  /** Called on a click, with the datum under the pointer. One mark must have `tip` or a pointer transform. */
  onPick?: (datum: Datum) => void;
}

export function Chart<Datum = never>({ label, draw, onPick, figureWidth = FIGURE_WIDTH }: Props<Datum>) {
  const printing = useContext(Printing);
  const holder = useRef<HTMLDivElement>(null);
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
    const own = holder.current;
    if (own)
      figures.set(own, () => chartDrawing(plot.plot({ width: figureWidth, ...draw(plot, figureWidth) }), label, own));
  });

  if (plot === 'failed') return <p class="help">The charts could not be loaded. Check the connection and reload.</p>;
  const asFigure = () => figures.get(holder.current as Element)?.() as SVGElement;
  const name = label
    .toLowerCase()
    .replace(/[^a-z]+/g, '-')
    .slice(0, 40);
  const button = (
    <span role="img" aria-label="Save as a figure" title="Save as a figure">
      <Icon name="download" />
    </span>
  );
  return (
    <div class="chart-holder" ref={holder}>
      <div class="chart" ref={box} role="img" aria-label={label} />
      {!printing && options && (
        <Popover label={button}>{(close) => <FigureButtons name={name} draw={asFigure} close={close} />}</Popover>
      )}
    </div>
  );
}
