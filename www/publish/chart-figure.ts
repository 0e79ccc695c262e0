// A chart as a drawing that stands alone: on white, in plain colours, and with its key.

import { FONT, textWidth } from '../graph/scene.ts';
import { cssVariables, LIGHT } from '../ui/theme.ts';
import { element } from './svg.ts';

const PAD = 14;
const KEY_HEIGHT = 20;
const COLOURS = new Map(
  cssVariables(LIGHT)
    .split(';')
    .map((declaration) => declaration.split(':') as [string, string]),
);

const plain = (value: string) =>
  value
    .replace(/var\((--[\w-]+)\)/g, (_, name: string) => COLOURS.get(name) ?? LIGHT.paper)
    .replace(/currentColor/i, LIGHT.ink);

/** The swatches that stand beside a chart, in rows no wider than `width`. */
function keyOf(box: Element, width: number): { parts: SVGElement[]; height: number } {
  const beside = [box.nextElementSibling, box.previousElementSibling].find((other) => other?.matches('.swatches'));
  let [x, y] = [0, 0];
  const parts = [...(beside?.children ?? [])].flatMap(({ textContent: text, firstElementChild: swatch }) => {
    const length = textWidth(text, 11) + 30;
    if (x > 0 && x + length > width) [x, y] = [0, y + KEY_HEIGHT];
    x += length;
    const fill = plain((swatch as HTMLElement | null)?.style.background ?? '');
    return [
      element('circle', { cx: x - length + 5, cy: y + 14, r: 4.5, fill }),
      element('text', { x: x - length + 14, y: y + 18 }, [text]),
    ];
  });
  return { parts, height: parts.length > 0 ? y + KEY_HEIGHT + 4 : 0 };
}

/** `plotted` is a fresh plot of the chart that stands in `box`. */
export function chartDrawing(plotted: Element, label: string, box: Element): SVGElement {
  const plot = plotted.matches('svg') ? plotted : (plotted.querySelector(':scope > svg:last-of-type') ?? plotted);
  for (const live of plot.querySelectorAll('style, [aria-label="tip"]')) live.remove();
  for (const part of plot.querySelectorAll('*')) {
    for (const { name, value } of [...part.attributes]) part.setAttribute(name, plain(value));
    // Other programs do not know this keyword.
    part.removeAttribute('font-variant');
  }
  const [width, height] = [Number(plot.getAttribute('width')), Number(plot.getAttribute('height'))];
  const key = keyOf(box, width);
  const whole = { width: width + 2 * PAD, height: height + key.height + 2 * PAD };
  return element(
    'svg',
    { ...whole, viewBox: `0 0 ${whole.width} ${whole.height}`, 'font-family': FONT, 'font-size': 11, fill: LIGHT.ink },
    [
      element('title', {}, [label]),
      element('rect', { ...whole, fill: LIGHT.paper }),
      element('g', { transform: `translate(${PAD} ${PAD})`, 'text-anchor': 'middle' }, [
        ...plot.children,
      ] as SVGElement[]),
      element('g', { transform: `translate(${PAD} ${PAD + height})` }, key.parts),
    ],
  );
}
