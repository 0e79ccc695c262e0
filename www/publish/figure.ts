// The graph as a figure for a paper: always on white, whole, and with its legend.

import type { Report } from '#bindings';
import { compose } from '../graph/compose.ts';
import { frameOf } from '../graph/frame.ts';
import { layout } from '../graph/layout.ts';
import { hasItems, itemsScene, type Key, legendKeys, legendScene } from '../graph/legend.ts';
import { type Exhibit, sizesOf } from '../graph/picture.ts';
import type { Scene } from '../graph/scene.ts';
import { MANY_NODES, type Style, styleOf, visibleEdges } from '../graph/style.ts';
import { shownModel } from '../models/registry.ts';
import { hasDesign } from '../study/design.ts';
import { counted } from '../ui/format.ts';
import { LIGHT } from '../ui/theme.ts';

export interface Figure {
  title: string;
  width: number;
  height: number;
  /** Scenes, each with the place of its top left corner. */
  parts: { x: number; y: number; scene: Scene }[];
}

const MARGIN = 14;
const TITLE_HEIGHT = 30;

/** What a reader must know who sees the figure alone. */
export function statements(report: Report, { headline, keys, pictures }: Exhibit): Key[] {
  const [excluded, cause] = [report.spec.exclude_rows?.length ?? 0, report.study?.cause];
  const hasDoubt = Boolean(cause && headline.includes(cause));
  const texts = [
    (keys || hasDoubt) && headline,
    cause && !hasDoubt && `In doubt because ${cause}`,
    hasDesign(report) && report.study?.sentence,
    excluded > 0 && `${counted(excluded, 'row')} excluded by the analyst`,
    pictures.some((picture) => picture.directed) && shownModel.value?.edgeMeaning,
  ];
  return texts.flatMap((text) => (text ? { text, alone: true } : []));
}

/** The list in the largest type at which it is no taller than the graphs. A long one grows wider. */
function items(style: Style, height: number) {
  const ways = [
    [270, 14],
    [290, 13],
    [320, 12],
    [380, 11.5],
  ].map(([width = 0, size = 0]) => itemsScene(style, width, size));
  return ways.find((way) => way.height <= height) ?? itemsScene(style, 460, 11);
}

/** With `captioned`, a caption says what the figure itself otherwise must. */
export function figureOf(report: Report, exhibit: Exhibit, captioned = false): Figure {
  const style = styleOf(report, exhibit, LIGHT);
  const { pictures } = exhibit;
  const columns = pictures.length === 3 ? 3 : Math.ceil(Math.sqrt(pictures.length));
  const listed = hasItems(style);
  const scale = report.nodes.length > 150 ? 1.5 : report.nodes.length > MANY_NODES ? 1.2 : 1;
  const [width, height] = columns > 1 ? [540, 480] : listed ? [690, 610] : [780, 610];
  const size = { width: width * scale, height: height * scale };
  const frame = frameOf(size, style);
  const rowHeight = size.height + (pictures.some((picture) => picture.title) ? TITLE_HEIGHT : 0);
  const step = size.width + (columns > 1 ? 30 : 0);
  const graphs = { width: (columns - 1) * step + size.width, height: Math.ceil(pictures.length / columns) * rowHeight };
  const list = listed ? items(style, graphs.height) : undefined;
  const body = Math.max(graphs.height, list?.height ?? 0);
  const parts = pictures.map((picture, index) => {
    const scene = compose(picture, visibleEdges(picture, style), layout.value, frame, style);
    if (picture.title) {
      const text = `${picture.title} (${sizesOf(picture)})`;
      scene.labels.push({
        text,
        x: size.width / 2,
        y: -TITLE_HEIGHT / 2,
        size: 18,
        colour: LIGHT.ink,
        opacity: 1,
        align: 'middle',
        bold: true,
      });
    }
    const y = MARGIN + (body - graphs.height) / 2 + (Math.floor(index / columns) + 1) * rowHeight - size.height;
    return { x: MARGIN + (index % columns) * step, y, scene };
  });
  if (list) parts.push({ x: MARGIN + graphs.width + 22, y: MARGIN + (body - list.height) / 2, scene: list });
  const whole = Math.ceil(graphs.width + (list ? list.width + 22 : 0));
  const keys = [...legendKeys(exhibit, style, frame.widest, listed), ...(captioned ? [] : statements(report, exhibit))];
  const legend = legendScene(keys, style, whole - 12);
  return {
    title: exhibit.headline,
    width: whole + 2 * MARGIN,
    height: Math.ceil(body + 10 + legend.height + 2 * MARGIN),
    parts: [...parts, { x: MARGIN + 12, y: MARGIN + body + 10, scene: legend }],
  };
}
