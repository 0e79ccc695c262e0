// A drawing as a vector PDF that carries its font. This file is loaded when it is first needed.

import regular from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline';
import { jsPDF } from 'jspdf';
import { svg2pdf } from 'svg2pdf.js';
import { FONT } from '../graph/scene.ts';
import { element } from './svg.ts';

const NAME = 'Arimo';
/** Scripts that run from right to left or join their letters need more than glyphs. */
const SHAPED = /[\u0590-\u1cff]/u;

/** A picture of a text, in the browser's own font for its script. */
function pictured(text: SVGTextElement): SVGElement {
  const [{ x, y, width, height }, style, scale] = [text.getBBox(), getComputedStyle(text), 10];
  const canvas = Object.assign(document.createElement('canvas'), {
    width: scale * width + 1,
    height: scale * height + 1,
  });
  const pen = canvas.getContext('2d');
  if (pen) {
    pen.scale(scale, scale);
    Object.assign(pen, {
      font: `${style.fontWeight} ${style.fontSize} ${FONT}`,
      fillStyle: style.fill,
      textBaseline: 'middle',
    });
    pen.fillText(text.textContent, 0, height / 2, width);
  }
  return element('image', {
    x,
    y,
    width,
    height,
    href: canvas.toDataURL(),
    transform: text.getAttribute('transform') ?? undefined,
  });
}

/** The sizes are in millimetres. */
export async function toPdf(drawing: SVGElement, width: number, height: number): Promise<Blob> {
  const orientation = width > height ? 'landscape' : 'portrait';
  const pdf = new jsPDF({ unit: 'mm', format: [width, height], orientation, compress: true, putOnlyUsedFonts: true });
  pdf.addFileToVFS(NAME, regular.slice(regular.indexOf(',') + 1));
  pdf.addFont(NAME, NAME, 'normal', 400, 'Identity-H');
  const font: { characterToGlyph: (code: number) => number } = pdf.setFont(NAME).getFont().metadata;
  const isWritable = (text: string) =>
    !SHAPED.test(text) && [...text].every((letter) => font.characterToGlyph(letter.codePointAt(0) ?? 0) > 0);

  const copy = drawing.cloneNode(true) as SVGElement;
  const studio = Object.assign(document.createElement('div'), { className: 'off-screen' });
  studio.append(copy);
  document.body.append(studio);
  try {
    // svg2pdf takes an em for 16 pixels, whatever the font's size.
    for (const part of copy.querySelectorAll('text, tspan')) {
      for (const { name, value } of [...part.attributes].filter((one) => /^-?[\d.]+em$/.test(one.value))) {
        part.setAttribute(name, String(Number.parseFloat(value) * Number.parseFloat(getComputedStyle(part).fontSize)));
      }
    }
    for (const text of copy.querySelectorAll('text')) {
      const { fontWeight, fontSize, fill } = getComputedStyle(text);
      if (!isWritable(text.textContent)) text.replaceWith(pictured(text));
      text.setAttribute('font-weight', 'normal');
      // An outline stands in for the bold face, which would double the download.
      if (Number(fontWeight) < 600) continue;
      text.setAttribute('stroke', fill);
      text.setAttribute('stroke-width', String(0.012 * Number.parseFloat(fontSize)));
    }
    copy.setAttribute('font-family', NAME);
    await svg2pdf(copy, pdf, { width, height });
    return pdf.output('blob');
  } finally {
    studio.remove();
  }
}
