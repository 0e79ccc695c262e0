// The legend, drawn with the graph's own shapes so that it reads the same on screen and in a figure.

import { shownModel } from '../models/registry.ts';
import { short, whole } from '../ui/format.ts';
import { members } from './classes.ts';
import type { DrawnEdge, Exhibit } from './picture.ts';
import { type Disc, type Label, type Scene, textWidth, wrapped } from './scene.ts';
import { MANY_NODES, MOST_EDGES_DRAWN, type Stroke, type Style, strokeOf } from './style.ts';

export interface Key {
  text: string;
  line?: Stroke & { arrow?: boolean };
  discs?: Partial<Disc>[];
  /** Starts a row. */
  alone?: boolean;
}

const FONT_SIZE = 12;
const ROW_HEIGHT = 22;

const areNumbered = ({ classes, fills }: Style) =>
  classes?.name === 'community' && [...fills.keys()].every((name) => /^\d+$/.test(name));

export function legendKeys(
  { pictures, keys: words = {}, weightName }: Exhibit,
  style: Style,
  widest: number,
  listed = false,
): Key[] {
  const { palette, topWeight, leastWeight, fills } = style;
  const keys: Key[] = [];
  const some = (test: (edge: DrawnEdge) => boolean) => pictures.some((picture) => picture.edges.some(test));
  const sample = (weight: number, tone?: DrawnEdge['tone']) => strokeOf({ weight: weight * topWeight, tone }, style, 3);
  const plain = { colour: palette.muted, opacity: 1 };

  if (some((edge) => !edge.tone && !edge.unsigned && edge.weight >= 0))
    keys.push({ text: words.positive ?? 'Positive', line: sample(1) });
  if (some((edge) => !edge.tone && edge.weight < 0))
    keys.push({ text: words.negative ?? 'Negative', line: sample(-1) });
  if (some((edge) => !edge.tone && edge.unsigned === true))
    keys.push({ text: 'No sign (a category)', line: strokeOf({ weight: topWeight, unsigned: true }, style, 3) });
  for (const tone of ['faded', 'extra', 'added', 'missed', 'removed'] as const) {
    const text = words[tone];
    if (text && some((edge) => edge.tone === tone)) keys.push({ text, line: sample(1, tone) });
  }
  if (some((edge) => edge.weight !== 0)) {
    const name = weightName ?? shownModel.value?.weightName ?? 'weight';
    const tops = [...style.layerTops.values()].map(short).join(' / ');
    keys.push({ text: `Width: ${name}, up to ${tops}`, line: { ...plain, width: widest } });
    if (pictures.some((picture) => picture.directed)) {
      keys.push({
        text: shownModel.value?.arrowMeaning ?? 'Direction that fits best',
        line: { ...plain, width: 1.5, arrow: true },
      });
      if (some((edge) => edge.undecided === true))
        keys.push({ text: 'Direction unknown', line: { ...plain, width: 1.5 } });
    }
  }
  if (style.rings) {
    const ring = { share: 0.35, colour: palette.muted, width: 2.5 };
    keys.push({ text: 'Ring: share explained', discs: [{ stroke: palette.line, strokeWidth: 2.5, ring }] });
  }
  if (style.nodeSize) keys.push({ text: `Size: ${style.nodeSize.label}`, discs: [{ radius: 3 }, {}] });
  // A list of the items has the colours already.
  if (!listed && areNumbered(style)) {
    const discs = [...fills.values()].slice(0, 3).map((fill) => ({ fill }));
    if (discs.length > 0) keys.push({ text: 'Communities', discs });
  } else if (!listed) {
    keys.push(...[...fills].map(([text, fill]) => ({ text, discs: [{ fill }] })));
    if (fills.size > 0 && style.classes?.of.some((name) => !fills.has(name ?? '\0')))
      keys.push({ text: 'Other', discs: [{}] });
  }
  if (leastWeight > 0) keys.push({ text: `Edges weaker than ${short(leastWeight)} are hidden` });
  if (pictures.some((picture) => picture.edges.length > MOST_EDGES_DRAWN)) {
    keys.push({ text: `At most the ${whole(MOST_EDGES_DRAWN)} strongest edges are drawn` });
  }
  return keys;
}

/** Breaks a statement into lines no wider than `width`. */
function inLines(key: Key, width: number): Key[] {
  return key.line || key.discs
    ? [key]
    : wrapped(key.text, FONT_SIZE, width).map((text) => ({ text, alone: key.alone }));
}

/** Sets the keys in rows no wider than `width`. */
export function legendScene(keys: Key[], { palette }: Style, width: number): Scene & { height: number } {
  const scene: Scene = { lines: [], discs: [], labels: [] };
  let [x, y] = [0, ROW_HEIGHT / 2];
  for (const { text, line, discs = [], alone } of keys.flatMap((key) => inLines(key, width))) {
    const markWidth = line ? 31 : discs.length > 0 ? 13 + 8 * discs.length : 0;
    const keyWidth = markWidth + textWidth(text, FONT_SIZE);
    if (x > 0 && (alone || x + keyWidth > width)) [x, y] = [0, y + ROW_HEIGHT];
    if (line) {
      const head = line.arrow ? [x + 24, y, x + 16, y - 4, x + 16, y + 4] : undefined;
      scene.lines.push({ ...line, x1: x, y1: y, x2: x + (head ? 16 : 24), y2: y, head });
    }
    for (const [index, disc] of discs.entries()) {
      const usual = { radius: 6, fill: palette.node, stroke: palette.muted, strokeWidth: 0.8, opacity: 1 };
      scene.discs.push({ ...usual, ...disc, x: x + 8 + 8 * index, y });
    }
    scene.labels.push({
      text,
      x: x + markWidth,
      y,
      size: FONT_SIZE,
      colour: palette.muted,
      opacity: 1,
      align: 'start',
    });
    x += keyWidth + 18;
  }
  return { ...scene, height: y + ROW_HEIGHT / 2 };
}

/** Whether the nodes have texts to list beside the graph, and are few enough. */
export const hasItems = ({ nodes, marks }: Style) =>
  nodes.length <= MANY_NODES &&
  3 * nodes.filter(({ text }, node) => text && text !== marks[node]).length >= nodes.length;

/** Every item's whole text, by class, in a column no wider than `most`. */
export function itemsScene(style: Style, most: number, size: number): Scene & { width: number; height: number } {
  const { palette, nodes, marks, fills, classes } = style;
  const scene: Scene = { lines: [], discs: [], labels: [] };
  let [y, width] = [0, 0];
  const write = (text: string, x: number, more: Partial<Label> = {}) => {
    scene.labels.push({ text, x, y: y + 0.65 * size, size, colour: palette.ink, opacity: 1, align: 'start', ...more });
    width = Math.max(width, x + textWidth(text, size) * (more.bold ? 1.1 : 1));
  };
  const indent = 1.5 * size;
  const keyed = marks.map((mark) => textWidth(mark, size));
  const textsAt =
    Math.min(
      keyed.reduce((a, b) => Math.max(a, b)),
      most / 3,
    ) +
    indent +
    0.6 * size;
  const sets = members(classes, nodes.length);
  for (const { name, nodes: own } of sets) {
    if (sets.length > 1) {
      const fill = fills.get(name ?? '\0') ?? palette.node;
      scene.discs.push({
        x: 0.5 * size,
        y: y + 0.65 * size,
        radius: 0.46 * size,
        fill,
        stroke: palette.muted,
        strokeWidth: 0.8,
        opacity: 1,
      });
      for (const line of wrapped(
        name === undefined ? 'Other' : areNumbered(style) ? `Community ${name}` : name,
        1.1 * size,
        most - indent,
      )) {
        write(line, indent, { bold: true });
        y += 1.4 * size;
      }
    }
    for (const node of own) {
      write(marks[node] ?? '', indent, { colour: palette.muted });
      if ((keyed[node] ?? 0) > most / 3) y += 1.2 * size;
      for (const line of wrapped(nodes[node]?.text ?? nodes[node]?.name ?? '', size, most - textsAt)) {
        write(line, textsAt);
        y += 1.2 * size;
      }
      y += 0.22 * size;
    }
    y += 0.9 * size;
  }
  return { ...scene, width, height: y - 0.9 * size };
}
