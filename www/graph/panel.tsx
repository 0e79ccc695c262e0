import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { nodeIndex } from '../state/lookup.ts';
import { selection } from '../state/view.ts';
import { useSize } from '../ui/size.ts';
import { usePainted, useSteady } from './canvas.ts';
import { compose } from './compose.ts';
import { frameOf } from './frame.ts';
import { useGestures } from './gestures.ts';
import { arranging, layout, viewport } from './layout.ts';
import { type Picture, sizesOf } from './picture.ts';
import { type Style, visibleEdges } from './style.ts';

/** With more shapes than this, a pan or a zoom moves the last painting, and repaints when it pauses. */
const MOST_SHAPES_PER_FRAME = 1200;
const PAUSE_MILLISECONDS = 140;

export function graphName({ edgeCount, title }: Picture, nodes: number): string {
  const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;
  return `Network: ${count(nodes, 'variable')}, ${count(edgeCount, 'edge')}${title ? `. ${title}` : ''}`;
}

export function Panel({ picture, style }: { picture: Picture; style: Style }) {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const edges = useMemo(() => visibleEdges(picture, style), [picture, style]);
  const points = layout.value;
  const chosen = selection.value;

  const live = viewport.value;
  const [paused, setPaused] = useState(live);
  const painted = edges.length + points.length > MOST_SHAPES_PER_FRAME ? paused : live;
  useEffect(() => {
    const timer = setTimeout(() => setPaused(live), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [live]);

  const frame = useMemo(() => frameOf(size, style, painted), [size, style, painted]);
  const scene = useMemo(() => {
    if (size.width === 0 || size.height === 0 || points.length !== style.nodes.length) return undefined;
    const names = chosen?.kind === 'node' ? [chosen.name] : chosen?.kind === 'edge' ? [chosen.from, chosen.to] : [];
    return compose(
      picture,
      edges,
      points,
      frame,
      style,
      names.flatMap((name) => nodeIndex.value.get(name) ?? []),
    );
  }, [picture, edges, points, frame, style, chosen, size]);
  // The nodes have a canvas of their own, because the λ slider changes only the edges.
  const [under, over] = useMemo(
    () =>
      scene
        ? [
            { ...scene, discs: [], labels: [] },
            { ...scene, lines: [] },
          ]
        : [],
    [scene],
  );
  const [edgeCanvas, nodeCanvas] = [usePainted(under, size), usePainted(useSteady(over), size)];
  useGestures(box, { frame, edges, picture, style });

  const scale = live.k / painted.k;
  const transform = `translate(${live.x - scale * painted.x}px, ${live.y - scale * painted.y}px) scale(${scale})`;
  return (
    <figure class="panel">
      {picture.title && (
        <figcaption>
          {picture.title} <span class="term">{sizesOf(picture)}</span>
        </figcaption>
      )}
      <div
        class="graph"
        ref={box}
        role="img"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys walk its nodes and edges
        tabIndex={0}
        aria-label={graphName(picture, style.nodes.length)}
        aria-describedby="graph-keys"
        aria-busy={arranging.value}
      >
        <canvas ref={edgeCanvas} style={{ transform }} />
        <canvas ref={nodeCanvas} style={{ transform }} />
      </div>
    </figure>
  );
}
