// Where a layout lies in a panel, and how large its nodes, edges and labels are there.

import type { Size } from '../ui/size.ts';
import { ASPECT, type Point } from './arrange.ts';
import { loopReach } from './loops.ts';
import { textWidth } from './scene.ts';
import { MANY_NODES, type Style } from './style.ts';

export interface Frame extends Size {
  toScreen: (point: Point) => Point;
  fromScreen: (point: Point) => Point;
  radius: number;
  /** The width of the strongest edge. */
  widest: number;
  /** Each label's lines and their size, if they fit inside their nodes. */
  inside?: { lines: string[]; size: number }[];
}

const SMALLEST_FONT = 8.5;

export const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** A label on one line or on two, whichever needs the smaller circle, with that circle's radius for a font of one. */
function fitted(mark: string): { lines: string[]; radius: number } {
  const words = mark.split(/(?<=[ _-])/u);
  const ways = words.slice(1).map((_, at) => [
    words
      .slice(0, at + 1)
      .join('')
      .trim(),
    words.slice(at + 1).join(''),
  ]);
  const measure = (lines: string[]) => ({
    lines,
    radius: Math.hypot(Math.max(...lines.map((line) => textWidth(line, 1))) / 2, 0.5 * lines.length - 0.15),
  });
  return ways.map(measure).reduce((best, way) => (way.radius < 0.85 * best.radius ? way : best), measure([mark]));
}

/** The largest radius at which nodes keep apart: that of an even spread, unless a pattern crowds them. */
function roomyRadius({ width, height }: Size, { nodes, look }: Style): number {
  const side = Math.min(height, width / ASPECT);
  const even = 0.19 * Math.sqrt((side * Math.min(width, 1.5 * side)) / nodes.length);
  const crowded = { force: even, fan: 0.8 * even, grouped: 0.82 * even, circle: (1.15 * side) / (nodes.length + 3) };
  return Math.min(even, crowded[look.layout], 0.062 * side + 6);
}

export function frameOf(size: Size, style: Style, { k, x, y } = { k: 1, x: 0, y: 0 }): Frame {
  const roomy = clamp(roomyRadius(size, style) * Math.sqrt(k), 2.5, 44);
  const marks = style.look.labels && roomy >= 10 && style.nodes.length <= 4 * MANY_NODES ? style.marks.map(fitted) : [];
  // The smallest node has this share of the radius.
  const smallest = style.nodeSize ? 0.62 : 1;
  const room = smallest * roomy * (style.rings ? 0.84 : 0.9) - 1;
  const fonts = marks.map(({ radius }) => Math.min(room / radius, 0.58 * roomy, 19));
  // A few long labels do not shrink all the others. They get smaller type, and may reach over the rim.
  const sorted = fonts.toSorted((a, b) => a - b);
  const font = sorted[Math.floor(sorted.length / 6)] ?? 0;
  const inside = font >= SMALLEST_FONT && (sorted[0] ?? 0) >= 0.65 * SMALLEST_FONT;
  const radius = inside ? roomy : style.nodeSize ? Math.min(roomy, 22) : Math.min(roomy, 3 + 0.4 * roomy);
  const margin = Math.min(radius + Math.max(inside ? 8 : 24, style.loops ? loopReach(radius) + 4 : 0), size.height / 5);
  const sideMargin = inside || style.nodes.length > 100 ? margin + 4 : Math.min(90, size.width / 7);
  // A pattern keeps its shape, and a force layout may stretch to the panel's.
  const [narrowest, broadest] =
    style.look.layout === 'circle' || style.look.layout === 'grouped' ? [1, 1] : [0.68, 1.2];
  const height = Math.min(size.height - 2 * margin, (size.width - 2 * sideMargin) / (narrowest * ASPECT));
  const width = Math.min(size.width - 2 * sideMargin, height * broadest * ASPECT);
  const [left, top] = [x + (k * (size.width - width)) / 2, y + (k * (size.height - height)) / 2];
  return {
    ...size,
    radius,
    widest: clamp(0.46 * roomy, 1.8, 14) * style.look.edgeScale,
    inside: inside
      ? marks.map(({ lines }, node) => ({ lines, size: clamp(fonts[node] ?? 0, SMALLEST_FONT, font) }))
      : undefined,
    toScreen: ([across, down]) => [left + k * width * across, top + k * height * down],
    fromScreen: ([across, down]) => [(across - left) / (k * width), (down - top) / (k * height)],
  };
}
