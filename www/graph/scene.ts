// A drawing as plain shapes, so that the screen, the PNG and the SVG are the same picture.

/** Journals ask for Arial or Helvetica, and the others have their widths. */
export const FONT = 'Arial, Helvetica, Arimo, "Liberation Sans", sans-serif';

export interface Line {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  colour: string;
  width: number;
  opacity: number;
  dash?: number[];
  /** The two control points of a curve, as x, y, x, y. */
  via?: number[];
  /** The corners of an arrowhead, as x, y, x, y, x, y. */
  head?: number[];
}

export interface Disc {
  x: number;
  y: number;
  radius: number;
  fill: string;
  stroke: string;
  strokeWidth: number;
  opacity: number;
  /** An arc clockwise from the top, over this share of the outline. */
  ring?: { share: number; colour: string; width: number };
}

export interface Label {
  x: number;
  y: number;
  text: string;
  size: number;
  colour: string;
  opacity: number;
  align: 'start' | 'middle';
  bold?: boolean;
  /** The colour of an outline that keeps it legible over lines. */
  halo?: string;
}

export interface Scene {
  lines: Line[];
  discs: Disc[];
  labels: Label[];
}

export const HALO_WIDTH = 3.5;

let ruler: CanvasRenderingContext2D | null | undefined;
const widths = new Map<string, number>();

export function textWidth(text: string, size: number): number {
  let width = widths.get(text);
  if (width === undefined) {
    ruler ??= document.createElement('canvas').getContext('2d');
    if (ruler) ruler.font = `120px ${FONT}`;
    width = (ruler?.measureText(text).width ?? 70 * text.length) / 120;
    widths.set(text, width);
  }
  return width * size;
}

/** Breaks a text into lines no wider than `width`, between words or else between characters. */
export function wrapped(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  const pieces = text.split(/(?<=[\s_/-])/u).flatMap((word) => (textWidth(word, size) > width ? [...word] : word));
  for (const piece of pieces) {
    const longer = `${lines.at(-1)}${piece}`;
    if (lines.length > 0 && textWidth(longer.trimEnd(), size) <= width) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}

function paintLine(pen: CanvasRenderingContext2D, { x1, y1, x2, y2, via, colour, width, opacity, dash, head }: Line) {
  pen.globalAlpha = opacity;
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dash ?? []);
  pen.beginPath();
  pen.moveTo(x1, y1);
  const [ax = 0, ay = 0, bx = 0, by = 0] = via ?? [];
  if (via) pen.bezierCurveTo(ax, ay, bx, by, x2, y2);
  else pen.lineTo(x2, y2);
  pen.stroke();
  if (!head) return;
  pen.fillStyle = colour;
  pen.beginPath();
  for (let corner = 0; corner < head.length; corner += 2) pen.lineTo(head[corner] ?? 0, head[corner + 1] ?? 0);
  pen.fill();
}

function paintDisc(pen: CanvasRenderingContext2D, { x, y, radius, fill, stroke, strokeWidth, opacity, ring }: Disc) {
  const arc = (share: number, colour: string, width: number) => {
    pen.beginPath();
    pen.arc(x, y, radius, -Math.PI / 2, (2 * share - 0.5) * Math.PI);
    pen.strokeStyle = colour;
    pen.lineWidth = width;
  };
  pen.globalAlpha = opacity;
  pen.fillStyle = fill;
  arc(1, stroke, strokeWidth);
  pen.fill();
  pen.stroke();
  if (!ring) return;
  arc(ring.share, ring.colour, ring.width);
  pen.stroke();
}

function paintLabel(pen: CanvasRenderingContext2D, { x, y, text, size, colour, opacity, align, bold, halo }: Label) {
  pen.globalAlpha = opacity;
  pen.font = `${bold ? 700 : 400} ${size}px ${FONT}`;
  pen.textAlign = align === 'middle' ? 'center' : 'left';
  if (halo) {
    pen.strokeStyle = halo;
    pen.lineWidth = HALO_WIDTH;
    pen.strokeText(text, x, baseline(y, size));
  }
  pen.fillStyle = colour;
  pen.fillText(text, x, baseline(y, size));
}

/** Drawing programs disagree on a middle baseline, so text is centred by hand. */
export const baseline = (y: number, size: number) => y + 0.35 * size;

export function paint(pen: CanvasRenderingContext2D, { lines, discs, labels }: Scene): void {
  for (const line of lines) paintLine(pen, line);
  pen.setLineDash([]);
  for (const disc of discs) paintDisc(pen, disc);
  pen.lineJoin = 'round';
  for (const label of labels) paintLabel(pen, label);
}
