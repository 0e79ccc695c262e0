// Frame times on the page itself.

import { duration, median, quantile, table, whole } from './format.mjs';
import { peerTable } from './peers.mjs';
import { LARGE_ROWS } from './scale.mjs';
import { save, tree } from './tables.mjs';

const FRAME = 1000 / 60;
const PATIENCE = { timeout: 300_000 };

/** Runs in the page. Makes one move at the start of each frame, and times it until that frame has been rendered. */
async function moveEachFrame({ gesture, count, x, y }) {
  const [slider, graph] = ['#lambda', '.graph'].map((selector) => document.querySelector(selector));
  const moves = {
    slide(step) {
      slider.value = step % 200 < 100 ? step % 100 : 99 - (step % 100);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    },
    pan(step) {
      const at = { clientX: x + 3 * step, clientY: y + 40 * Math.sin(step / 9) };
      graph.dispatchEvent(new MouseEvent('mousemove', { ...at, bubbles: true, view: window }));
    },
  };
  const [busy, looks, channel] = [[], new Set(), new MessageChannel()];
  const start = await new Promise(requestAnimationFrame);
  for (let step = 0; step < count; step++) {
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    moves[gesture](step);
    // A message is delivered only after the frame.
    await new Promise((resolve) => {
      channel.port1.onmessage = resolve;
      channel.port2.postMessage(0);
    });
    busy.push(performance.now() - began);
    looks.add(graph.ariaLabel + graph.firstElementChild.style.transform);
  }
  return { busy, perSecond: (1000 * count) / (performance.now() - start), looks: looks.size };
}

async function open(bench, file, nodes) {
  const page = await bench.browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(bench.site);
  await page.waitForSelector('body[data-threads]');
  const began = performance.now();
  await page.locator('input[type=file]').setInputFiles(file);
  await page.waitForSelector('body[data-state=done]', PATIENCE);
  await page.waitForSelector(`.graph[aria-label^="Network: ${nodes} variables"][aria-busy=false]`, PATIENCE);
  return { page, shown: performance.now() - began };
}

export async function drawing(bench) {
  const made = (nodes) => save(bench.folder, `tree${nodes}.csv`, tree(LARGE_ROWS, nodes).csv);
  const cases = [
    ['The λ slider on bfi', peerTable(bench, 'bfi').file, 25, 'slide'],
    ...[1000, 2000].map((nodes) => [`Panning ${whole(nodes)} nodes`, made(nodes), nodes, 'pan']),
  ];
  const lines = [];
  for (const [title, file, nodes, gesture] of cases) {
    const { page, shown } = await open(bench, file, nodes);
    const box = await page.locator('.graph').boundingBox();
    const [x, y] = [box.x + 4, box.y + box.height / 2];
    if (gesture === 'pan') await page.mouse.move(x, y).then(() => page.mouse.down());
    const { busy, perSecond, looks } = await page.evaluate(moveEachFrame, { gesture, count: 200, x, y });
    await page.close();
    if (looks < 50) throw new Error(`${title}: the graph took only ${looks} different looks`);
    const slow = quantile(busy, 0.95);
    lines.push([
      title,
      duration(shown),
      duration(median(busy)),
      bench.require(gesture === 'pan' || slow <= FRAME, duration(slow), `${title} must redraw within a frame`),
      bench.require(perSecond >= 30, perSecond.toFixed(0), `${title} must reach 30 frames a second`),
    ]);
  }
  return table(['Gesture', 'From file to final layout', 'Median move', '95th percentile', 'Frames a second'], lines);
}
