// Any drawing as an SVG, a PNG or a PDF file of a chosen width.

import { signal } from '@preact/signals';

export const FORMATS = ['svg', 'pdf', 'png'] as const;
export type Format = (typeof FORMATS)[number];

/** Journals print a figure about 180 mm wide across two columns. */
export const print = signal({ millimetres: 180, dotsPerInch: 600 });

const MILLIMETRES_PER_INCH = 25.4;

/** The height over the width. */
export function proportion(drawing: SVGElement): number {
  const [, , width = 1, height = 1] = (drawing.getAttribute('viewBox') ?? '').split(' ').map(Number);
  return height / width;
}

function sized(drawing: SVGElement, width: number, unit: string): Blob {
  const copy = drawing.cloneNode(true) as SVGElement;
  copy.setAttribute('width', `${width}${unit}`);
  copy.setAttribute('height', `${Number((width * proportion(drawing)).toFixed(2))}${unit}`);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: 'image/svg+xml' });
}

function checksum(bytes: Uint8Array): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}

/** A canvas writes no resolution, and journals check it. Its chunk follows the 33 bytes of the header. */
function withResolution(png: Blob, dotsPerInch: number): Blob {
  const chunk = new Uint8Array([0, 0, 0, 9, ...new TextEncoder().encode('pHYs'), ...Array(8).fill(0), 1, 0, 0, 0, 0]);
  const view = new DataView(chunk.buffer);
  for (const at of [8, 12]) view.setUint32(at, Math.round((1000 * dotsPerInch) / MILLIMETRES_PER_INCH));
  view.setUint32(17, checksum(chunk.subarray(4, 17)));
  return new Blob([png.slice(0, 33), chunk, png.slice(33)], { type: 'image/png' });
}

export async function toPng(drawing: SVGElement, { millimetres, dotsPerInch } = print.value): Promise<Blob> {
  const width = Math.round((millimetres / MILLIMETRES_PER_INCH) * dotsPerInch);
  const canvas = Object.assign(document.createElement('canvas'), {
    width,
    height: Math.round(width * proportion(drawing)),
  });
  const image = Object.assign(new Image(), { src: URL.createObjectURL(sized(drawing, width, 'px')) });
  try {
    await image.decode();
    const pen = canvas.getContext('2d', { alpha: false });
    pen?.drawImage(image, 0, 0, canvas.width, canvas.height);
    const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!png || !pen) throw new Error('The picture is too large. Lower its resolution, or save it as PDF or SVG.');
    return withResolution(png, dotsPerInch);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export async function drawingFile(drawing: SVGElement, format: Format): Promise<Blob> {
  const { millimetres } = print.value;
  if (format === 'pdf')
    return (await import('./pdf.ts')).toPdf(drawing, millimetres, millimetres * proportion(drawing));
  return format === 'png' ? toPng(drawing) : sized(drawing, millimetres, 'mm');
}
