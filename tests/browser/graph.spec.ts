import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { type App, chain, expect, numbered, ROOT, test } from './support.ts';

const TABLE = chain(400, numbered(6));

const savedLayout = async (app: App): Promise<number[][]> =>
  JSON.parse(String(await app.export('Save the analysis'))).layout;
const pixels = (app: App) =>
  app.graph
    .locator('canvas')
    .evaluateAll((layers: HTMLCanvasElement[]) => layers.map((layer) => layer.toDataURL()).join());

/** Finds a node as a user would: by the tooltip under the pointer. */
function pointAt(page: Page, name: string): Promise<[number, number]> {
  return page.locator('.graph').evaluate((graph: HTMLElement, wanted): [number, number] => {
    const { left, top, right, bottom } = graph.getBoundingClientRect();
    const hits: [number, number][] = [];
    for (let clientX = left; clientX < right; clientX += 8) {
      for (let clientY = top; clientY < bottom; clientY += 8) {
        graph.dispatchEvent(new PointerEvent('pointermove', { clientX, clientY }));
        if (graph.title === wanted) hits.push([clientX, clientY]);
      }
    }
    const mean = (axis: 0 | 1) => hits.reduce((sum, hit) => sum + hit[axis], 0) / hits.length;
    return [mean(0), mean(1)];
  }, name);
}

test('a click selects a node or an edge, and the table follows', async ({ app, page }) => {
  await app.open('chain.csv', TABLE);
  await app.tab('Edges');
  const details = page.getByRole('region', { name: 'Details' });
  const [[x1, y1], [x2, y2]] = [await pointAt(page, 'x1'), await pointAt(page, 'x2')];
  await page.mouse.click(x2, y2);
  await expect(details.getByRole('heading')).toHaveText('x2');
  await expect(page.locator('tr.selected', { hasText: 'x2 – x3' })).toBeVisible();
  await page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2);
  await expect(details.getByRole('heading')).toHaveText('x1 – x2');
  await expect(page.locator('tr.selected')).toHaveCount(1);
});

test('the keyboard walks the nodes and their edges', async ({ app, page }) => {
  await app.open('chain.csv', TABLE);
  const heading = page.getByRole('region', { name: 'Details' }).getByRole('heading');
  await app.graph.press('ArrowRight');
  await expect(heading).toHaveText('x1');
  await app.graph.press('ArrowDown');
  await expect(heading).toHaveText('x1 – x2');
  await app.graph.press('Escape');
  await expect(heading).toHaveCount(0);
});

test('the layout is seeded, a dragged node moves alone, and a new setting moves none', async ({ app, page }) => {
  await app.open('chain.csv', TABLE);
  const first = await savedLayout(app);
  await app.open('again.csv', TABLE);
  expect(await savedLayout(app)).toEqual(first);

  const [x, y] = await pointAt(page, 'x3');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 60, { steps: 4 });
  await page.mouse.up();
  const dragged = await savedLayout(app);
  expect(dragged.map((point, node) => String(point) !== String(first[node]))).toEqual([
    false,
    false,
    true,
    false,
    false,
    false,
  ]);

  await app.set('Correlation', 'spearman');
  await app.done();
  expect(await savedLayout(app)).toEqual(dragged);
});

test('zooming and hiding weak edges change the picture and not the model', async ({ app, page }) => {
  await app.open('chain.csv', TABLE);
  const [name, whole] = [await app.graph.getAttribute('aria-label'), await pixels(app)];
  await app.press('Zoom in');
  await expect.poll(() => pixels(app)).not.toBe(whole);
  await app.press('Fit to the window');
  await expect.poll(() => pixels(app)).toBe(whole);
  await app.press('Display');
  await page.getByLabel('Hide weak edges').fill('0.99');
  await expect(page.getByRole('img', { name: /^Legend: .*are hidden/ })).toBeVisible();
  expect(await pixels(app)).not.toBe(whole);
  await expect(app.graph).toHaveAccessibleName(name ?? '');
});

test('a directed network has an arrowhead on every edge that is decided', async ({ app, page }) => {
  const saved = JSON.parse(readFileSync(`${ROOT}tests/browser/format-1.edgewise.json`, 'utf8'));
  const [network] = saved.report.networks;
  network.directed = true;
  network.edges[0].undecided = true;
  saved.report.edge_tests = undefined;
  await app.open('directed.json', JSON.stringify(saved));
  await expect(page.getByRole('img', { name: /^Legend: .*Direction unknown/ })).toBeVisible();
  const heads = String(await app.export('Figure SVG')).match(/<polygon/g);
  // One edge has none, and the legend has one.
  expect(heads).toHaveLength(network.edges.length);
});

test('a network the size of the 452 stocks pans and zooms without repainting on the way', async ({ app, page }) => {
  await app.visit('#lambda=0.3');
  await app.open('market.csv', chain(300, numbered(452), { strength: 0.95 }));
  await expect(app.graph).toHaveAccessibleName(/^Network: 452 variables, \d{4,} edges/);
  await expect(app.graph).toHaveAttribute('aria-busy', 'false');
  const before = await pixels(app);
  // No timer can fire between these events, so the count does not depend on the machine's speed.
  const { paintings, transforms } = await app.graph.evaluate(async (graph) => {
    const canvas = graph.querySelector('canvas') as HTMLCanvasElement;
    const seen = { paintings: 0, transforms: new Set<string>() };
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    const clear = pen.clearRect.bind(pen);
    pen.clearRect = (...box) => {
      seen.paintings++;
      clear(...box);
    };
    const rendered = () => new Promise((resume) => queueMicrotask(() => queueMicrotask(() => resume(0))));
    for (let step = 0; step < 10; step++) {
      graph.dispatchEvent(new WheelEvent('wheel', { deltaY: -40, clientX: 800, clientY: 400 }));
      await rendered();
      seen.transforms.add(canvas.style.transform);
    }
    return { paintings: seen.paintings, transforms: seen.transforms.size };
  });
  expect({ paintings, transforms }).toEqual({ paintings: 0, transforms: 10 });
  await expect.poll(() => pixels(app)).not.toBe(before);

  const zoomed = await pixels(app);
  await page.mouse.move(380, 200);
  await page.mouse.down();
  await page.mouse.move(500, 300, { steps: 5 });
  await page.mouse.up();
  await expect.poll(() => pixels(app)).not.toBe(zoomed);
});

test('the λ slider repaints the edges and leaves the nodes alone', async ({ app, page }) => {
  await app.visit();
  await app.open('chain.csv', TABLE);
  const edges = await pixels(app);
  const nodes = app.graph.locator('canvas').last();
  await nodes.evaluate((canvas: HTMLCanvasElement) => {
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    pen.clearRect = () => canvas.setAttribute('data-repainted', '');
  });
  await page.getByLabel('How sparse is the model?').evaluate((input: HTMLInputElement) => {
    input.value = '99';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await expect.poll(() => pixels(app)).not.toBe(edges);
  await expect(nodes).not.toHaveAttribute('data-repainted');
  await expect(page.getByText('Previewing the edges')).toBeVisible();
  await page.getByLabel('How sparse is the model?').dispatchEvent('change');
  await expect(page.getByRole('button', { name: 'Choose automatically' })).toBeVisible();
});
