// The legend, drawn with the graph's own shapes so that it reads the same on screen and in a figure.

import { shownModel } from '../models/registry.ts';
import { short, whole } from '../ui/format.ts';
import type { DrawnEdge, Exhibit } from './picture.ts';
import { type Disc, type Scene, textWidth } from './scene.ts';
import { MOST_EDGES_DRAWN, type Stroke, type Style, strokeOf } from './style.ts';

export interface Key {
  text: string;
  line?: Stroke & { arrow?: boolean };
  discs?: Partial<Disc>[];
  /** Starts a row. */
  alone?: boolean;
}

const FONT_SIZE = 12;
const ROW_HEIGHT = 22;

export function legendKeys({ pictures, keys: words = {}, weightName }: Exhibit, style: Style, widest: number): Key[] {
  const { palette, topWeight, leastWeight, fills } = style;
  const keys: Key[] = [];
  const some = (test: (edge: DrawnEdge) => boolean) => pictures.some((picture) => picture.edges.some(test));
  const sample = (weight: number, tone?: DrawnEdge['tone']) =>
    strokeOf({ weight: weight * topWeight, tone }, style, 2.5);
  const plain = { colour: palette.muted, opacity: 1 };

  if (some((edge) => !edge.tone && edge.weight >= 0))
    keys.push({ text: words.positive ?? 'Positive', line: sample(1) });
  if (some((edge) => !edge.tone && edge.weight < 0))
    keys.push({ text: words.negative ?? 'Negative', line: sample(-1) });
  for (const tone of ['faded', 'extra', 'added', 'missed', 'removed'] as const) {
    const text = words[tone];
    if (text && some((edge) => edge.tone === tone)) keys.push({ text, line: sample(1, tone) });
  }
  if (some((edge) => edge.weight !== 0)) {
    const name = weightName ?? shownModel.value?.weightName ?? 'weight';
    keys.push({ text: `Width: ${name}, up to ${short(topWeight)}`, line: { ...plain, width: widest } });
    if (pictures.some((picture) => picture.directed)) {
      keys.push({ text: 'Direction that fits best', line: { ...plain, width: 1.5, arrow: true } });
      if (some((edge) => edge.undecided === true))
        keys.push({ text: 'Direction unknown', line: { ...plain, width: 1.5 } });
    }
  }
  if (style.rings) {
    const ring = { share: 0.35, colour: palette.muted, width: 2.5 };
    keys.push({ text: 'Ring: share explained', discs: [{ stroke: palette.line, strokeWidth: 2.5, ring }] });
  }
  if (style.nodeSize) keys.push({ text: `Size: ${style.nodeSize.label}`, discs: [{ radius: 3 }, {}] });
  if ([...fills.keys()].every((name) => /^\d+$/.test(name))) {
    const discs = [...fills.values()].slice(0, 3).map((fill) => ({ fill }));
    if (discs.length > 0) keys.push({ text: 'Communities', discs });
  } else {
    keys.push(...[...fills].map(([text, fill]) => ({ text, discs: [{ fill }] })));
  }
  if (leastWeight > 0) keys.push({ text: `Edges weaker than ${short(leastWeight)} are hidden` });
  if (pictures.some((picture) => picture.edges.length > MOST_EDGES_DRAWN)) {
    keys.push({ text: `At most the ${whole(MOST_EDGES_DRAWN)} strongest edges are drawn` });
  }
  return keys;
}

/** Breaks a statement into lines no wider than `width`. */
function wrapped(key: Key, width: number): Key[] {
  if (key.line || key.discs) return [key];
  const lines: string[] = [];
  for (const word of key.text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, FONT_SIZE) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((text) => ({ text, alone: key.alone }));
}

/** Sets the keys in rows no wider than `width`. */
export function legendScene(keys: Key[], { palette }: Style, width: number): Scene & { height: number } {
  const scene: Scene = { lines: [], discs: [], labels: [] };
  let [x, y] = [0, ROW_HEIGHT / 2];
  for (const { text, line, discs = [], alone } of keys.flatMap((key) => wrapped(key, width))) {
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
