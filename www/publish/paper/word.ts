// The Word document: methods, results, references, and then the tables and figures.

import {
  AlignmentType,
  BorderStyle,
  Document,
  HeadingLevel,
  ImageRun,
  Packer,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import { proportion, toPng } from '../drawing.ts';
import type { Exhibits } from './exhibits.tsx';

export interface Manuscript extends Exhibits {
  title: string;
  methods: string;
  results: string[];
  references: string[];
  warnings: string[];
}

/** The room on an A4 page: in pixels at 96 to the inch, and in twentieths of a point. */
const ROOM = { width: 600, height: 780, twips: 9000 };
/** A longer table stays in its CSV file. */
const MOST_ROWS = 400;
const RULE = { style: BorderStyle.SINGLE, size: 6, color: '000000' };

/** XML has no way to write most control characters. */
const run = (text: string, more: { bold?: boolean; size?: number } = {}) =>
  new TextRun({ text: text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '), ...more });
const plain = (text: string) => new Paragraph({ children: [run(text)], spacing: { after: 160, line: 300 } });
const heading = (text: string, pageBreakBefore = false) =>
  new Paragraph({ text, heading: HeadingLevel.HEADING_1, pageBreakBefore });
const caption = (number: string, text: string, keepNext: boolean) =>
  new Paragraph({
    children: [run(`${number}. `, { bold: true }), run(text)],
    keepNext,
    keepLines: true,
    spacing: { before: keepNext ? 360 : 120, after: keepNext ? 120 : 360 },
  });

function tableOf(rows: string[][]): Table {
  const [titles = []] = rows;
  // A heading can break between its words, and a number cannot.
  const letters = titles.map(
    (title, column) =>
      2 +
      Math.max(
        ...title.split(' ').map((word) => word.length),
        ...rows.slice(1).map((row) => Math.min(row[column]?.length ?? 0, 30)),
      ),
  );
  const total = letters.reduce((sum, count) => sum + count);
  const widths = letters.map((count) => Math.floor((ROOM.twips * count) / total));
  const size = total > 100 ? 15 : 18;
  const cell = (text: string, column: number, row: number) =>
    new TableCell({
      width: { size: widths[column] ?? 0, type: WidthType.DXA },
      margins: { top: 25, bottom: 25, left: 40, right: 40 },
      borders: { top: row === 0 ? RULE : undefined, bottom: row === 0 || row === rows.length - 1 ? RULE : undefined },
      children: [
        new Paragraph({
          children: [run(text, { size })],
          keepNext: rows.length < 30 && row < rows.length - 1,
          alignment: column === 0 ? AlignmentType.LEFT : AlignmentType.RIGHT,
        }),
      ],
    });
  return new Table({
    columnWidths: widths,
    borders: TableBorders.NONE,
    rows: rows.map(
      (cells, row) =>
        new TableRow({
          tableHeader: row === 0,
          cantSplit: true,
          children: cells.map((text, column) => cell(text, column, row)),
        }),
    ),
  });
}

async function pictureOf({ drawing, name, caption: description }: Exhibits['figures'][number]): Promise<Paragraph> {
  const width = Math.min(ROOM.width, ROOM.height / proportion(drawing));
  const data = await (await toPng(drawing, { millimetres: (25.4 * width) / 96, dotsPerInch: 300 })).arrayBuffer();
  const image = new ImageRun({
    type: 'png',
    data,
    transformation: { width, height: width * proportion(drawing) },
    altText: { name, title: name, description },
  });
  return new Paragraph({ children: [image], keepNext: true, alignment: AlignmentType.CENTER });
}

export async function wordDocument({
  title,
  methods,
  results,
  references,
  warnings,
  tables,
  figures,
}: Manuscript): Promise<Blob> {
  const children: (Paragraph | Table)[] = [
    new Paragraph({ children: [run(title)], heading: HeadingLevel.TITLE }),
    heading('Methods'),
    plain(methods),
    heading('Results'),
    ...results.map(plain),
    ...(warnings.length > 0 ? [heading('To check before submitting'), ...warnings.map(plain)] : []),
    heading('References'),
    ...references.map(
      (text) => new Paragraph({ children: [run(text)], indent: { left: 560, hanging: 560 }, spacing: { after: 100 } }),
    ),
    heading('Figures', true),
  ];
  for (const [place, figure] of figures.entries())
    children.push(await pictureOf(figure), caption(`Figure ${place + 1}`, figure.caption, false));
  children.push(heading('Tables', true));
  for (const [place, { caption: text, rows }] of tables.entries()) {
    const rest =
      rows.length > MOST_ROWS + 1 ? ` The first ${MOST_ROWS} rows are shown; its CSV file has them all.` : '';
    children.push(caption(`Table ${place + 1}`, text + rest, true), tableOf(rows.slice(0, MOST_ROWS + 1)));
  }
  const font = 'Times New Roman';
  const styles = {
    document: { run: { font, size: 22 } },
    title: { run: { font, size: 32, bold: true }, paragraph: { spacing: { after: 240 } } },
    heading1: {
      run: { font, size: 26, bold: true, color: '000000' },
      paragraph: { spacing: { before: 280, after: 120 }, keepNext: true },
    },
  };
  return Packer.toBlob(
    new Document({
      creator: 'Edgewise',
      title: 'Methods and results',
      styles: { default: styles },
      sections: [{ children }],
    }),
  );
}
