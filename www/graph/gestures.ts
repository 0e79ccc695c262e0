// Pointer and keyboard input on a graph.

import { pointer, select as selectElement } from 'd3-selection';
import { zoom, zoomIdentity } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { nodeIndex } from '../state/lookup.ts';
import { report } from '../state/store.ts';
import { select, selection } from '../state/view.ts';
import type { Point } from './arrange.ts';
import { edgeAt, nodeAt } from './compose.ts';
import type { Frame } from './frame.ts';
import { layout, moveNode, viewport } from './layout.ts';
import type { DrawnEdge, Picture } from './picture.ts';
import type { Style } from './style.ts';

const ZOOM_RANGE: [number, number] = [0.4, 40];
const CLICK_DISTANCE = 4;

export interface Target {
  frame: Frame;
  edges: DrawnEdge[];
  picture: Picture;
  style: Style;
}

const nameOf = (node: number) => report.value?.nodes[node]?.name ?? '';

function selectDrawn(edge: DrawnEdge | undefined, group: string | null): void {
  select(edge && { kind: 'edge', from: nameOf(edge.source), to: nameOf(edge.target), group });
}

/** Zooms about the middle of the panels, which are all the same size. */
export function zoomBy(factor: number): void {
  const panel = document.querySelector('.graph');
  if (!panel) return;
  const middle: Point = [panel.clientWidth / 2, panel.clientHeight / 2];
  const [x, y] = viewport.value.invert(middle);
  const scale = Math.min(Math.max(viewport.value.k * factor, ZOOM_RANGE[0]), ZOOM_RANGE[1]);
  viewport.value = zoomIdentity
    .translate(...middle)
    .scale(scale)
    .translate(-x, -y);
}

export function resetZoom(): void {
  viewport.value = zoomIdentity;
}

/** Left and right step through the nodes; up and down through the current node's edges, strongest first. */
function pressKey(key: string, { edges, picture: { group } }: Target): boolean {
  const chosen = selection.value;
  const at = (name: string) => nodeIndex.value.get(name) ?? 0;
  const node = chosen?.kind === 'node' ? at(chosen.name) : chosen?.kind === 'edge' ? at(chosen.from) : undefined;
  const stepped = (index: number | undefined, forward: boolean, count: number) =>
    index === undefined ? (forward ? 0 : count - 1) : (index + (forward ? 1 : count - 1)) % count;
  if (key === 'ArrowRight' || key === 'ArrowLeft') {
    select({ kind: 'node', name: nameOf(stepped(node, key === 'ArrowRight', layout.value.length)) });
  } else if ((key === 'ArrowDown' || key === 'ArrowUp') && node !== undefined) {
    const others = edges
      .flatMap(({ source, target }) => (source === node ? target : target === node ? source : []))
      .reverse();
    const current = chosen?.kind === 'edge' ? others.indexOf(at(chosen.to)) : undefined;
    const other = others[stepped(current, key === 'ArrowDown', others.length)];
    if (other !== undefined) selectDrawn({ source: node, target: other, weight: 0 }, group);
  } else if (key === '+' || key === '=' || key === '-') {
    zoomBy(key === '-' ? 1 / 1.4 : 1.4);
  } else if (key === '0') {
    resetZoom();
  } else if (key === 'Escape') {
    select(undefined);
  } else {
    return false;
  }
  return true;
}

export function useGestures(box: RefObject<HTMLDivElement | null>, target: Target): void {
  const latest = useRef(target);
  latest.current = target;

  useEffect(() => {
    const element = box.current;
    if (!element) return;
    let press: { at: Point; node?: number; moved: boolean } | undefined;
    const place = (event: Event) => pointer(event, element);
    const nodeUnder = (event: Event) => nodeAt(place(event), layout.value, latest.current.frame);
    const edgeUnder = (event: Event) => {
      const { picture, edges, frame, style } = latest.current;
      return edgeAt(place(event), picture, edges, layout.value, frame, style);
    };

    const zooming = zoom<HTMLDivElement, unknown>()
      .scaleExtent(ZOOM_RANGE)
      .filter((event) => event.type === 'wheel' || (!event.button && press?.node === undefined))
      .on('zoom', ({ transform }) => {
        viewport.value = transform;
      });
    selectElement(element).call(zooming).on('dblclick.zoom', null);

    const listening = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ) => element.addEventListener(name, listener, { signal: listening.signal });
    on('pointerdown', (event) => {
      if (event.button) return;
      press = { at: place(event), node: nodeUnder(event), moved: false };
      element.setPointerCapture(event.pointerId);
    });
    on('pointermove', (event) => {
      const [x, y] = place(event);
      if (!press) {
        const node = nodeUnder(event);
        const { text, name } = report.value?.nodes[node ?? -1] ?? {};
        element.style.cursor = node === undefined ? '' : 'pointer';
        element.title = text ?? name ?? '';
        return;
      }
      press.moved ||= Math.hypot(x - press.at[0], y - press.at[1]) > CLICK_DISTANCE;
      if (press.moved && press.node !== undefined) moveNode(press.node, latest.current.frame.fromScreen([x, y]));
    });
    on('pointerup', (event) => {
      if (press && !press.moved) {
        if (press.node === undefined) selectDrawn(edgeUnder(event), latest.current.picture.group);
        else select({ kind: 'node', name: nameOf(press.node) });
      }
      press = undefined;
    });
    on('pointercancel', () => {
      press = undefined;
    });
    on('keydown', (event) => {
      if (!(event.ctrlKey || event.metaKey || event.altKey) && pressKey(event.key, latest.current))
        event.preventDefault();
    });
    // d3-zoom keeps a transform on each element, and all the panels share one.
    const unsubscribe = viewport.subscribe((transform) => void selectElement(element).property('__zoom', transform));
    return () => {
      listening.abort();
      unsubscribe();
    };
  }, [box]);
}
