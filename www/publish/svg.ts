// Built as DOM nodes, never as markup, so that a variable's name can only ever be text.

import { baseline, type Disc, FONT, HALO_WIDTH, type Label, type Line } from '../graph/scene.ts';
import { LIGHT } from '../ui/theme.ts';
import type { Figure } from './figure.ts';

type Attributes = Record<string, string | number | undefined>;

const rounded = (value: number) => String(Number(value.toFixed(2)));
/** XML has no way to write most control characters. */
const writable = (text: string) => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');

export function element(name: string, attributes: Attributes, children: (SVGElement | string)[] = []): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(key, typeof value === 'number' ? rounded(value) : value);
  }
  for (const child of children) made.append(typeof child === 'string' ? writable(child) : child);
  return made;
}

function lineElements({ colour, width, opacity, dash, head, via, x1, y1, x2, y2 }: Line): SVGElement[] {
  const stroke = { stroke: colour, 'stroke-width': width, 'stroke-dasharray': dash?.map(rounded).join(' ') };
  const curve = via && `M${rounded(x1)} ${rounded(y1)}C${[...via, x2, y2].map(rounded).join(' ')}`;
  const line = curve
    ? element('path', { d: curve, fill: 'none', ...stroke, opacity })
    : element('line', { x1, y1, x2, y2, ...stroke, opacity });
  return head ? [line, element('polygon', { points: head.map(rounded).join(' '), fill: colour, opacity })] : [line];
}

function discElements({ x, y, radius, fill, stroke, strokeWidth, opacity, ring }: Disc): SVGElement[] {
  const circle = { cx: x, cy: y, r: radius, opacity };
  const disc = element('circle', { ...circle, fill, stroke, 'stroke-width': strokeWidth });
  if (!ring) return [disc];
  // Clockwise from the top, in two halves, because one arc cannot close a circle.
  const half = (part: number) => {
    const angle = part * Math.PI * ring.share;
    return `A${[radius, radius, 0, 0, 1, x + radius * Math.sin(angle), y - radius * Math.cos(angle)].map(rounded).join(' ')}`;
  };
  const d = `M${rounded(x)} ${rounded(y - radius)}${half(1)}${half(2)}`;
  const arc = element('path', { d, fill: 'none', stroke: ring.colour, 'stroke-width': ring.width, opacity });
  return [disc, arc];
}

function labelElements({ x, y, text, size, colour, opacity, align, bold, halo }: Label): SVGElement[] {
  const place = {
    x,
    y: baseline(y, size),
    'font-size': size,
    'text-anchor': align,
    'font-weight': bold ? 'bold' : undefined,
    opacity,
  };
  const label = element('text', { ...place, fill: colour }, [text]);
  if (!halo) return [label];
  // A second text, because drawing programs ignore paint-order.
  const outline = {
    fill: halo,
    stroke: halo,
    'stroke-width': HALO_WIDTH,
    'stroke-linejoin': 'round',
    'aria-hidden': 'true',
  };
  return [element('text', { ...place, ...outline }, [text]), label];
}

export function toSvg({ title, width, height, parts }: Figure): SVGElement {
  const groups = parts.map(({ x, y, scene: { lines, discs, labels } }) =>
    element('g', { transform: `translate(${x} ${y})` }, [
      ...lines.flatMap(lineElements),
      ...discs.flatMap(discElements),
      ...labels.flatMap(labelElements),
    ]),
  );
  return element('svg', { width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', 'font-family': FONT }, [
    element('title', {}, [title]),
    element('rect', { width, height, fill: LIGHT.paper }),
    ...groups,
  ]);
}
