// Turns a picture and a layout into shapes.

import { clipped, largest } from '../ui/format.ts';
import type { Size } from '../ui/size.ts';
import { ASPECT, type Point } from './arrange.ts';
import { Space } from './labels.ts';
import type { DrawnEdge, Picture } from './picture.ts';
import { type Disc, type Label, type Line, type Scene, textWidth } from './scene.ts';
import { type Stroke, type Style, strokeOf } from './style.ts';

const LONGEST_LABEL = 32;
const MOST_LABELS_TRIED = 400;
const DIMMED = 0.16;

/** Where a layout's unit square lies in a panel, and how large its nodes are there. */
export interface Frame extends Size {
  toScreen: (point: Point) => Point;
  fromScreen: (point: Point) => Point;
  radius: number;
  /** The width of the strongest edge. */
  widest: number;
  /** The size of labels that sit inside their nodes, if they all fit there. */
  insideSize?: number;
}

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

export function frameOf(size: Size, style: Style, { k, x, y } = { k: 1, x: 0, y: 0 }): Frame {
  const room = Math.sqrt((size.width * size.height) / style.nodes.length);
  const roomy = clamp(0.125 * room * Math.sqrt(k), 2.5, 24);
  const fontSize = clamp(0.6 * roomy, 9, 13);
  const fits = ({ label }: { label: string }) => textWidth(label, fontSize) <= 2 * roomy - 5;
  const inside = style.labels && !style.nodeSize && roomy >= 10 && style.nodes.every(fits);
  const radius = inside ? roomy : style.nodeSize ? roomy * 0.85 : Math.min(roomy, 2 + 0.55 * roomy);
  const margin = Math.min(radius + (inside ? 10 : 24), size.height / 5);
  const sideMargin = inside || style.nodes.length > 100 ? margin + 8 : Math.min(90, size.width / 7);
  const height = Math.min(size.height - 2 * margin, (size.width - 2 * sideMargin) / (0.68 * ASPECT));
  const width = Math.min(size.width - 2 * sideMargin, height * 1.25 * ASPECT);
  const [left, top] = [x + (k * (size.width - width)) / 2, y + (k * (size.height - height)) / 2];
  return {
    ...size,
    radius,
    widest: clamp(0.36 * roomy, 1.6, 7.5),
    insideSize: inside ? fontSize : undefined,
    toScreen: ([across, down]) => [left + k * width * across, top + k * height * down],
    fromScreen: ([across, down]) => [(across - left) / (k * width), (down - top) / (k * height)],
  };
}

/** What is selected: one node, or the two ends of an edge. */
export type Focus = number[];

function lineBetween(from: Disc, to: Disc, stroke: Stroke, arrow: boolean): Line {
  if (!arrow) return { x1: from.x, y1: from.y, x2: to.x, y2: to.y, ...stroke };
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const size = Math.min(3 + 0.35 * to.radius + 1.6 * stroke.width, length / 2);
  const tip = to.radius + to.strokeWidth / 2 + 1;
  const [x2, y2] = [to.x - dx * (tip + size), to.y - dy * (tip + size)];
  const half = 0.45 * size;
  const head = [to.x - dx * tip, to.y - dy * tip, x2 - dy * half, y2 + dx * half, x2 + dy * half, y2 - dx * half];
  return { x1: from.x, y1: from.y, x2, y2, head, ...stroke };
}

function discsOf(
  picture: Picture,
  points: Point[],
  frame: Frame,
  style: Style,
  focus: Focus,
  lit?: Set<number>,
): Disc[] {
  const { palette, nodeSize } = style;
  const sizes = nodeSize && style.nodes.map(({ name }) => nodeSize.value(name, picture.group) ?? 0);
  const topSize = largest(sizes ?? []) || 1;
  return points.map((point, node) => {
    const [x, y] = frame.toScreen(point);
    const place = picture.network?.centrality[node];
    const radius = frame.radius * (sizes ? Math.max(Math.sqrt((sizes[node] ?? 0) / topSize), 0.25) : 1);
    const ringWidth = clamp(0.17 * radius, 1.5, 3.2);
    const ring = style.rings
      ? { share: place?.predictability ?? 0, colour: palette.muted, width: ringWidth }
      : undefined;
    const chosen = focus.includes(node);
    return {
      x,
      y,
      radius,
      fill: style.fills.get(place?.community ?? '\0') ?? palette.node,
      stroke: chosen ? palette.chosen : ring ? palette.line : palette.muted,
      strokeWidth: chosen ? ringWidth * 2 + 2 : ring ? ringWidth : Math.min(1.2, radius / 5),
      opacity: !lit || lit.has(node) ? 1 : 0.45,
      ring,
    };
  });
}

function labelsOf(discs: Disc[], edges: DrawnEdge[], frame: Frame, style: Style, focus: Focus): Label[] {
  const { ink, paper } = style.palette;
  const label = (node: number, size: number) => ({
    text: clipped(style.nodes[node]?.label ?? '', LONGEST_LABEL),
    size,
    colour: ink,
    opacity: discs[node]?.opacity ?? 1,
    align: 'middle' as const,
  });
  const { insideSize } = frame;
  if (insideSize) return discs.map(({ x, y }, node) => ({ ...label(node, insideSize), x, y }));

  const nodes = discs.map((disc, node) => ({ disc, node, strength: 0, away: [0, 0.01] as Point }));
  for (const { source, target, weight } of edges) {
    const [a, b] = [nodes[source], nodes[target]];
    if (!a || !b) continue;
    const [dx, dy] = [a.disc.x - b.disc.x, a.disc.y - b.disc.y];
    const pull = Math.abs(weight) / style.topWeight / (Math.sqrt(dx * dx + dy * dy) || 1);
    a.away = [a.away[0] + pull * dx, a.away[1] + pull * dy];
    b.away = [b.away[0] - pull * dx, b.away[1] - pull * dy];
    a.strength += Math.abs(weight);
    b.strength += Math.abs(weight);
  }
  const onScreen = nodes.filter(({ disc: { x, y } }) => x > 0 && y > 0 && x < frame.width && y < frame.height);
  const rank = ({ node, disc }: (typeof nodes)[number]) => Number(focus.includes(node)) + disc.opacity;
  const wanted = onScreen
    .filter(({ node }) => style.labels || focus.includes(node))
    .sort((a, b) => rank(b) - rank(a) || b.strength - a.strength)
    // Among hundreds of nodes, labelling every one that has room would bury the edges.
    .slice(0, onScreen.length > 150 ? 60 : MOST_LABELS_TRIED);
  const space = new Space(
    frame,
    onScreen.map(({ disc }) => disc),
  );
  const size = clamp(8.5 + 0.4 * frame.radius, 10, 13);
  return wanted.flatMap(({ disc, node, away }) => {
    const text = label(node, size);
    const centre = space.place(text.text, size, disc, away, focus.includes(node));
    return centre ? { ...text, ...centre, halo: paper } : [];
  });
}

export function compose(
  picture: Picture,
  edges: DrawnEdge[],
  points: Point[],
  frame: Frame,
  style: Style,
  focus: Focus = [],
): Scene {
  const inFocus = ({ source, target }: DrawnEdge) => focus.every((node) => node === source || node === target);
  const lit = focus.length
    ? new Set([...focus, ...edges.filter(inFocus).flatMap((edge) => [edge.source, edge.target])])
    : undefined;
  const discs = discsOf(picture, points, frame, style, focus, lit);
  const unfaded = edges.filter((edge) => edge.tone !== 'faded').length;
  // Many lines are drawn fainter, and a few among many faded ones bolder.
  const faintness = (edge: DrawnEdge) =>
    edge.tone === 'faded' ? 2 - clamp(900 / edges.length, 0.1, 1) : 2 - clamp(900 / unfaded, 0.3, 1);
  const bold = edges.length > 900 && unfaded < edges.length / 4;
  const lines: Line[] = [];
  const raised: Line[] = [];
  for (const edge of edges) {
    const [from, to] = [discs[edge.source], discs[edge.target]];
    if (!from || !to) continue;
    if (Math.max(from.x, to.x) < 0 || Math.min(from.x, to.x) > frame.width) continue;
    if (Math.max(from.y, to.y) < 0 || Math.min(from.y, to.y) > frame.height) continue;
    const line = lineBetween(from, to, strokeOf(edge, style, frame.widest), picture.directed && !edge.undecided);
    if (bold && !edge.tone) Object.assign(line, { width: line.width + 1, opacity: 0.95 });
    if (lit && inFocus(edge))
      raised.push({
        ...line,
        opacity: edge.tone === 'faded' ? 0.4 : Math.max(line.opacity, 0.75),
        width: line.width + 0.5,
      });
    else lines.push({ ...line, opacity: line.opacity ** faintness(edge) * (lit ? DIMMED : 1) });
  }
  // A plain disc beneath each dimmed one keeps edges from showing through it.
  const backing = discs
    .filter((disc) => disc.opacity < 1)
    .map((disc) => ({ ...disc, fill: style.palette.paper, stroke: style.palette.paper, opacity: 1, ring: undefined }));
  return {
    lines: [...lines, ...raised],
    discs: [...backing, ...discs],
    labels: labelsOf(discs, edges, frame, style, focus),
  };
}

export function nodeAt([x, y]: Point, points: Point[], frame: Frame): number | undefined {
  let [nearest, least] = [-1, Math.max(frame.radius + 2, 7)];
  for (const [node, point] of points.entries()) {
    const [across, down] = frame.toScreen(point);
    const distance = Math.hypot(across - x, down - y);
    if (distance < least) [nearest, least] = [node, distance];
  }
  return nearest < 0 ? undefined : nearest;
}

export function edgeAt([x, y]: Point, edges: DrawnEdge[], points: Point[], frame: Frame): DrawnEdge | undefined {
  const screen = points.map(frame.toScreen);
  let [nearest, least] = [undefined as DrawnEdge | undefined, 6];
  for (const edge of edges) {
    const [[x1, y1], [x2, y2]] = [screen[edge.source] ?? [0, 0], screen[edge.target] ?? [0, 0]];
    const [dx, dy] = [x2 - x1, y2 - y1];
    const along = clamp(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const distance = Math.hypot(x1 + along * dx - x, y1 + along * dy - y);
    // Later edges lie on top, so they win a near tie.
    if (distance < least + (nearest ? 1.5 : 0)) [nearest, least] = [edge, Math.min(distance, least)];
  }
  return nearest;
}
