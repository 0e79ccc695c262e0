// Turns a picture and a layout into shapes.

import { clipped, fixed, largest, short } from '../ui/format.ts';
import { mix } from '../ui/theme.ts';
import type { Point } from './arrange.ts';
import { clamp, type Frame } from './frame.ts';
import { Space } from './labels.ts';
import { loop, loopTop, mutualIn } from './loops.ts';
import type { DrawnEdge, Picture } from './picture.ts';
import { type Bend, controlPoints, pointOn, route } from './route.ts';
import type { Disc, Label, Line, Scene } from './scene.ts';
import { type Stroke, type Style, strokeOf, styleIn } from './style.ts';

const LONGEST_LABEL = 32;
const DIMMED = 0.16;
/** More edges than this are a texture: they stay straight, and are drawn translucent. */
const MANY_EDGES = 900;
const MOST_NODES_ROUTED = 250;
const MOST_WEIGHTS_WRITTEN = 60;

/** What is selected: one node, or the two ends of an edge. */
export type Focus = number[];

function lineBetween(from: Disc, to: Disc, bend: Bend, stroke: Stroke, arrow: boolean): Line {
  const via = bend[0] || bend[1] ? controlPoints(from, to, bend) : undefined;
  if (!arrow) return { x1: from.x, y1: from.y, x2: to.x, y2: to.y, via, ...stroke };
  const [x = from.x, y = from.y] = via?.slice(2) ?? [];
  const last = Math.hypot(to.x - x, to.y - y) || 1;
  const [dx, dy] = [(to.x - x) / last, (to.y - y) / last];
  const tip = to.radius + to.strokeWidth / 2 + 1;
  const size = clamp(
    Math.hypot(to.x - from.x, to.y - from.y) - from.radius - tip,
    4,
    5 + 0.15 * to.radius + 1.5 * stroke.width,
  );
  const [x2, y2] = [to.x - dx * (tip + size), to.y - dy * (tip + size)];
  const half = Math.max(0.45 * size, 0.8 * stroke.width);
  const head = [to.x - dx * tip, to.y - dy * tip, x2 - dy * half, y2 + dx * half, x2 + dy * half, y2 - dx * half];
  // A curve that ends short of its node must not turn back to its last control point.
  const shortened = via && last < 1.5 * (tip + size) ? [...via.slice(0, 2), x2 - dx * size, y2 - dy * size] : via;
  return { x1: from.x, y1: from.y, x2, y2, via: shortened, head, ...stroke };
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
  // Among many nodes a hub must stand out, so the radius grows faster there than the area would have it.
  const [smallest, power] = frame.inside ? [0.62, 1] : points.length > 60 ? [0.2, 1.2] : [0.25, 0.5];
  const grown = (share: number) =>
    power < 1 ? Math.max(share ** power, smallest) : smallest + (1 - smallest) * share ** power;
  return points.map((point, node) => {
    const [x, y] = frame.toScreen(point);
    const radius = frame.radius * (sizes ? grown((sizes[node] ?? 0) / topSize) : 1);
    const fill = style.fills.get(style.classes?.of[node] ?? '\0') ?? palette.node;
    const [dark, ringWidth] = [mix(fill, palette.ink, 0.7), clamp(0.15 * radius, 1.5, 4.5)];
    const share = picture.network?.centrality[node]?.predictability ?? 0;
    const ring = style.rings ? { share, colour: dark, width: ringWidth } : undefined;
    const chosen = focus.includes(node);
    return {
      x,
      y,
      radius,
      fill,
      stroke: chosen ? palette.chosen : ring ? mix(fill, palette.ink, 0.14) : dark,
      strokeWidth: chosen ? ringWidth * 2 + 2 : ring ? ringWidth : Math.min(1.3, radius / 6),
      opacity: !lit || lit.has(node) ? 1 : 0.45,
      ring,
    };
  });
}

function labelsOf(discs: Disc[], edges: DrawnEdge[], frame: Frame, style: Style, focus: Focus): Label[] {
  const { ink, paper } = style.palette;
  const label = (node: number, size: number) => ({
    text: clipped(style.marks[node] ?? '', LONGEST_LABEL),
    size,
    colour: ink,
    opacity: discs[node]?.opacity ?? 1,
    align: 'middle' as const,
  });
  const { inside } = frame;
  if (inside) {
    return discs.flatMap(({ x, y }, node) => {
      const { lines = [], size = 0 } = inside[node] ?? {};
      const down = (line: number) => y + 1.05 * size * (line - (lines.length - 1) / 2);
      return lines.map((text, line) => ({ ...label(node, size), text, x, y: down(line) }));
    });
  }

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
    .filter(({ node }) => style.look.labels || focus.includes(node))
    .sort((a, b) => rank(b) - rank(a) || b.strength - a.strength)
    // Among so many nodes, labelling more than the hubs would bury the edges.
    .slice(0, onScreen.length > 100 ? 24 : undefined);
  const space = new Space(
    frame,
    onScreen.map(({ disc }) => disc),
  );
  const size = clamp(8.5 + 0.4 * frame.radius, 10, 13);
  return wanted.flatMap(({ disc, node, away }, place) => {
    const text = label(node, size);
    const centre = space.place(
      text.text,
      size,
      disc,
      away,
      focus.includes(node) || (place < 8 && onScreen.length > 100),
    );
    return centre ? { ...text, ...centre, halo: paper } : [];
  });
}

/** An arrow with another that points back keeps to its own side. */
function bendOf(from: Disc, to: Disc, discs: Disc[], edges: number, width: number, mutual: boolean): Bend {
  const isTexture = edges > MANY_EDGES || discs.length > MOST_NODES_ROUTED || from === to;
  const aside = mutual ? 0.5 * from.radius + 3 : 0;
  const gap = width / 2 + clamp(0.22 * from.radius, 1.5, 7) + 0.75 * aside;
  const [first, second] = isTexture ? [0, 0] : route(from, to, discs, gap);
  return [first + aside, second + aside];
}

/** The strongest edges' weights, each where it covers no node and no other. */
function weightLabels(
  edges: { from: Disc; to: Disc; bend: Bend; edge: DrawnEdge }[],
  discs: Disc[],
  frame: Frame,
  style: Style,
): Label[] {
  const size = clamp(0.4 * frame.radius, 9, 12);
  const taken = discs.map(({ x, y, radius }) => ({ x, y, radius }));
  const written = edges
    .filter(({ edge }) => !edge.tone)
    .slice(-MOST_WEIGHTS_WRITTEN)
    .reverse();
  return written.flatMap(({ from, to, bend, edge }, rank) => {
    const places =
      from === to ? [loopTop(from, frame)] : [0.5, 0.4, 0.6, 0.3, 0.7].map((along) => pointOn(from, to, bend, along));
    const isFree = ([x, y]: Point) =>
      taken.every((other) => Math.hypot(other.x - x, other.y - y) > other.radius + 0.9 * size);
    const [x, y] = places.find(isFree) ?? (rank < 5 ? places[0] : undefined) ?? [];
    if (x === undefined || y === undefined) return [];
    taken.push({ x, y, radius: 1.2 * size });
    const text = style.topWeight < 10 ? fixed(edge.weight, 2) : short(edge.weight);
    return {
      x,
      y,
      text,
      size,
      colour: style.palette.ink,
      opacity: 1,
      align: 'middle' as const,
      halo: style.palette.paper,
    };
  });
}

export function compose(
  picture: Picture,
  edges: DrawnEdge[],
  points: Point[],
  frame: Frame,
  shared: Style,
  focus: Focus = [],
): Scene {
  const style = styleIn(picture, shared);
  const isLoop = focus.length === 2 && focus[0] === focus[1];
  const inFocus = ({ source, target }: DrawnEdge) =>
    focus.every((node) => node === source || node === target) && (!isLoop || source === target);
  const lit = focus.length
    ? new Set([...focus, ...edges.filter(inFocus).flatMap((edge) => [edge.source, edge.target])])
    : undefined;
  const discs = discsOf(picture, points, frame, style, focus, lit);
  const unfaded = edges.filter((edge) => edge.tone !== 'faded').length;
  // Many lines are drawn fainter, and a few among many faded ones bolder.
  const faintness = (edge: DrawnEdge) =>
    edge.tone === 'faded' ? 2 - clamp(MANY_EDGES / edges.length, 0.4, 1) : 2 - clamp(MANY_EDGES / unfaded, 0.6, 1);
  const bold = edges.length > MANY_EDGES && unfaded < edges.length / 4;
  const [lines, raised]: [Line[], Line[]] = [[], []];
  const isMutual = mutualIn(edges, picture.directed);
  const routed: Parameters<typeof weightLabels>[0] = [];
  for (const edge of edges) {
    const [from, to] = [discs[edge.source], discs[edge.target]];
    if (!from || !to) continue;
    if (Math.max(from.x, to.x) < 0 || Math.min(from.x, to.x) > frame.width) continue;
    if (Math.max(from.y, to.y) < 0 || Math.min(from.y, to.y) > frame.height) continue;
    const stroke = strokeOf(edge, style, frame.widest);
    const bend = bendOf(from, to, discs, edges.length, stroke.width, isMutual(edge));
    const line =
      from === to
        ? loop(from, frame, stroke)
        : lineBetween(from, to, bend, stroke, picture.directed && !edge.undecided);
    if (style.look.weights && (!lit || inFocus(edge))) routed.push({ from, to, bend, edge });
    if (bold && !edge.tone) Object.assign(line, { width: line.width + 0.6, opacity: Math.max(line.opacity, 0.75) });
    if (lit && inFocus(edge))
      raised.push({
        ...line,
        opacity: edge.tone === 'faded' ? 0.4 : Math.max(line.opacity, 0.7),
        width: line.width + 0.5,
      });
    else lines.push({ ...line, opacity: line.opacity ** faintness(edge) * (lit ? DIMMED : 1) });
  }
  // Pale paint in place of thin paint leaves no dark knots where weak edges cross.
  const solid = (line: Line): Line =>
    edges.length > MANY_EDGES
      ? line
      : { ...line, colour: mix(style.palette.paper, line.colour, line.opacity), opacity: 1 };
  // A plain disc beneath each dimmed one keeps edges from showing through it.
  const backing = discs
    .filter((disc) => disc.opacity < 1)
    .map((disc) => ({ ...disc, fill: style.palette.paper, stroke: style.palette.paper, opacity: 1, ring: undefined }));
  return {
    lines: [...lines, ...raised].map(solid),
    discs: [...backing, ...discs],
    labels: [...weightLabels(routed, discs, frame, style), ...labelsOf(discs, edges, frame, style, focus)],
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

export function edgeAt(
  [x, y]: Point,
  picture: Picture,
  edges: DrawnEdge[],
  points: Point[],
  frame: Frame,
  style: Style,
): DrawnEdge | undefined {
  const own = styleIn(picture, style);
  const discs = discsOf(picture, points, frame, own, []);
  const isMutual = mutualIn(edges, picture.directed);
  let [nearest, least] = [undefined as DrawnEdge | undefined, 6];
  for (const edge of edges) {
    const [from, to] = [discs[edge.source], discs[edge.target]];
    if (!from || !to) continue;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const along = clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const { width } = strokeOf(edge, own, frame.widest);
    const bend = bendOf(from, to, discs, edges.length, width, isMutual(edge));
    const [across, down] = from === to ? loopTop(from, frame) : pointOn(from, to, bend, along);
    const distance = Math.hypot(across - x, down - y) - width / 2;
    // Later edges lie on top, so they win a near tie.
    if (distance < least + (nearest ? 1.5 : 0)) [nearest, least] = [edge, Math.min(distance, least)];
  }
  return nearest;
}
