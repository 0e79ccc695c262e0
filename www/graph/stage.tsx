import { computed } from '@preact/signals';
import { useMemo, useRef } from 'preact/hooks';
import { Details } from '../results/details.tsx';
import { currentView } from '../results/registry.ts';
import { report, result } from '../state/store.ts';
import { Doubts, StudyLine } from '../study/line.tsx';
import { Icon, IconButton } from '../ui/icon.tsx';
import { Popover } from '../ui/popover.tsx';
import { type Size, useSize } from '../ui/size.ts';
import { palette } from '../ui/theme.ts';
import { ASPECT } from './arrange.ts';
import { usePainted, useSteady } from './canvas.ts';
import { Display } from './display.tsx';
import { exhibit } from './exhibit.ts';
import { frameOf } from './frame.ts';
import { resetZoom, zoomBy } from './gestures.ts';
import { rearrange } from './layout.ts';
import { hasItems, itemsScene, type Key, legendKeys, legendScene } from './legend.ts';
import { Panel } from './panel.tsx';
import { type Style, styleOf } from './style.ts';

const ITEMS_WIDTH = 260;

const style = computed(() => report.value && exhibit.value && styleOf(report.value, exhibit.value, palette.value));

/** The number of columns that gives each of `count` graphs the most room. */
export function bestColumns(count: number, { width, height }: Size): number {
  const room = (columns: number) => Math.min(width / columns / (0.75 * ASPECT), height / Math.ceil(count / columns));
  return Array.from({ length: count }, (_, index) => index + 1).reduce((a, b) => (room(b) > room(a) ? b : a), 1);
}

function Legend({ keys, look }: { keys: Key[]; look: Style }) {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const scene = useMemo(() => legendScene(keys, look, width || Infinity), [keys, look, width]);
  const canvas = usePainted(useSteady(scene), { width, height: scene.height });
  return (
    <div class="legend" ref={box} role="img" aria-label={`Legend: ${keys.map((key) => key.text).join('; ')}`}>
      <canvas ref={canvas} style={{ width: `${width}px`, height: `${scene.height}px` }} />
    </div>
  );
}

/** The items' texts. It is a picture of them, and the Variables tab has them as text. */
function Items({ look }: { look: Style }) {
  const scene = useMemo(() => itemsScene(look, ITEMS_WIDTH, 12), [look]);
  const size = { width: Math.ceil(scene.width) + 2, height: Math.ceil(scene.height) };
  const canvas = usePainted(useSteady(scene), size);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div class="items" role="img" aria-label="The text of each item" tabIndex={0}>
      <canvas ref={canvas} style={{ width: `${size.width}px`, height: `${size.height}px` }} />
    </div>
  );
}

export function Stage() {
  const grid = useRef<HTMLDivElement>(null);
  const room = useRef<HTMLDivElement>(null);
  const [size, { width }] = [useSize(grid), useSize(room)];
  const [shown, look] = [exhibit.value, style.value];
  const fitted = report.value;
  if (!shown || !look || !fitted || !result.value) return null;
  const listed = hasItems(look) && width > 3.2 * ITEMS_WIDTH;
  const columns = bestColumns(shown.pictures.length, size);
  const rows = Math.ceil(shown.pictures.length / columns);
  // In a tall panel, a title would be left far above its graph.
  const rowHeight = columns > 1 ? `${(1.1 * size.width) / columns}px` : '1fr';
  const { widest } = frameOf({ width: size.width / columns, height: size.height / rows }, look);
  return (
    <section class="stage" aria-label="Graph">
      <header>
        <StudyLine shown={result.value} />
        <h2>{shown.headline}</h2>
        <p>{shown.detail}</p>
        <Doubts report={result.value.report} said={shown.headline} />
      </header>
      <div class="drawing" ref={room}>
        <div
          class="panels"
          ref={grid}
          style={{ gridTemplate: `repeat(${rows}, minmax(0, ${rowHeight})) / repeat(${columns}, minmax(0, 1fr))` }}
        >
          {shown.pictures.map((picture) => (
            <Panel key={picture.title} picture={picture} style={look} />
          ))}
        </div>
        {listed && <Items look={look} />}
      </div>
      {!currentView.value && <Details />}
      <p id="graph-keys" hidden>
        Left and right arrows step through the variables, and up and down through a variable's edges. Plus and minus
        zoom. The Edges and Variables tabs hold the same network as tables.
      </p>
      <footer>
        <Legend keys={legendKeys(shown, look, widest, listed)} look={look} />
        <div class="tools">
          <Popover
            class="upward"
            label={
              <>
                <Icon name="sliders" /> Display
              </>
            }
          >
            {() => <Display report={fitted} style={look} />}
          </Popover>
          <IconButton icon="rearrange" label="Lay out afresh" onClick={rearrange} />
          <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(1 / 1.4)} />
          <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(1.4)} />
          <IconButton icon="fit" label="Fit to the window" onClick={resetZoom} />
        </div>
      </footer>
    </section>
  );
}
