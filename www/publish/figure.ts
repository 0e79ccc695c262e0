// The graph as a figure for a paper: always on white, whole, and with its legend.

import type { Report } from '#bindings';
import { compose, frameOf } from '../graph/compose.ts';
import { layout } from '../graph/layout.ts';
import { type Key, legendKeys, legendScene } from '../graph/legend.ts';
import type { Exhibit } from '../graph/picture.ts';
import { paint, type Scene } from '../graph/scene.ts';
import { styleOf, visibleEdges } from '../graph/style.ts';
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

const MARGIN = 20;
const TITLE_HEIGHT = 26;
const PNG_WIDTH = 3600;

/** What a reader must know who sees the figure alone. */
function statements(report: Report, { headline, keys, pictures }: Exhibit): Key[] {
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

export function figureOf(report: Report, exhibit: Exhibit): Figure {
  const style = styleOf(report, exhibit, LIGHT);
  const { pictures } = exhibit;
  const columns = pictures.length === 3 ? 3 : Math.ceil(Math.sqrt(pictures.length));
  const scale = report.nodes.length > 150 ? 1.5 : 1;
  const size =
    columns === 1 ? { width: 860 * scale, height: 640 * scale } : { width: 560 * scale, height: 480 * scale };
  const frame = frameOf(size, style);
  const rowHeight = size.height + (pictures.some((picture) => picture.title) ? TITLE_HEIGHT : 0);
  const parts = pictures.map((picture, index) => {
    const scene = compose(picture, visibleEdges(picture, style), layout.value, frame, style);
    if (picture.title) {
      const text = `${picture.title} (${counted(picture.edgeCount, 'edge')})`;
      scene.labels.push({
        text,
        x: size.width / 2,
        y: -TITLE_HEIGHT / 2,
        size: 15,
        colour: LIGHT.ink,
        opacity: 1,
        align: 'middle',
      });
    }
    const y = MARGIN + (Math.floor(index / columns) + 1) * rowHeight - size.height;
    return { x: MARGIN + (index % columns) * size.width, y, scene };
  });
  const legend = legendScene(
    [...legendKeys(exhibit, style, frame.widest), ...statements(report, exhibit)],
    style,
    columns * size.width,
  );
  const legendTop = MARGIN + Math.ceil(pictures.length / columns) * rowHeight + 8;
  return {
    title: exhibit.headline,
    width: columns * size.width + 2 * MARGIN,
    height: legendTop + legend.height + MARGIN,
    parts: [...parts, { x: MARGIN, y: legendTop, scene: legend }],
  };
}

export function toPng({ width, height, parts }: Figure): Promise<Blob> {
  const scale = PNG_WIDTH / width;
  const canvas = Object.assign(document.createElement('canvas'), {
    width: PNG_WIDTH,
    height: Math.round(height * scale),
  });
  return new Promise((resolve, reject) => {
    const pen = canvas.getContext('2d');
    if (pen) {
      pen.fillStyle = LIGHT.paper;
      pen.fillRect(0, 0, canvas.width, canvas.height);
      for (const { x, y, scene } of parts) {
        pen.setTransform(scale, 0, 0, scale, scale * x, scale * y);
        paint(pen, scene);
      }
    }
    canvas.toBlob((blob) =>
      blob && pen ? resolve(blob) : reject(new Error('The picture is too large. Save it as SVG.')),
    );
  });
}
