// Draws the page's own views off screen, so that a report or a paper can be made of them.

import { type ComponentChildren, render } from 'preact';
import { select } from '../state/view.ts';
import { loadPlot } from '../ui/chart.tsx';
import { Printing } from '../ui/printing.ts';

export async function inStudio<Made>(content: ComponentChildren, make: (studio: HTMLElement) => Made): Promise<Made> {
  await loadPlot();
  select(undefined);
  const studio = Object.assign(document.createElement('div'), { className: 'off-screen', inert: true });
  document.body.append(studio);
  try {
    render(<Printing.Provider value={true}>{content}</Printing.Provider>, studio);
    // A chart measures its box first, and draws in the render that follows.
    await new Promise((resume) => setTimeout(resume, 50));
    return make(studio);
  } finally {
    render(null, studio);
    studio.remove();
  }
}
