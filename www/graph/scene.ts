// A drawing as plain shapes, so that the screen, the PNG and the SVG are the same picture.

export const FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

export interface Line {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  colour: string;
  width: number;
  opacity: number;
  dash?: number[];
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
  /** The colour of an outline that keeps it legible over lines. */
  halo?: string;
}

export interface Scene {
  lines: Line[];
  discs: Disc[];
  labels: Label[];
}

export const LABEL_WEIGHT = 500;
export const HALO_WIDTH = 3.5;

let ruler: CanvasRenderingContext2D | null | undefined;
const widths = new Map<string, number>();

export function textWidth(text: string, size: number): number {
  let width = widths.get(text);
  if (width === undefined) {
    ruler ??= document.createElement('canvas').getContext('2d');
    if (ruler) ruler.font = `${LABEL_WEIGHT} 12px ${FONT}`;
    width = (ruler?.measureText(text).width ?? 7 * text.length) / 12;
    widths.set(text, width);
  }
  return width * size;
}

function paintLine(pen: CanvasRenderingContext2D, { x1, y1, x2, y2, colour, width, opacity, dash, head }: Line) {
  pen.globalAlpha = opacity;
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dash ?? []);
  pen.beginPath();
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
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

function paintLabel(pen: CanvasRenderingContext2D, { x, y, text, size, colour, opacity, align, halo }: Label) {
  pen.globalAlpha = opacity;
  pen.font = `${LABEL_WEIGHT} ${size}px ${FONT}`;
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
