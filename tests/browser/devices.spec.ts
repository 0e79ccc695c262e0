// Devices that refuse memory, threads or a newer feature.

import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { analyze } from 'edgewise';
import { type App, chain, expect, numbered, ROOT, test } from './support.ts';

const TABLE = chain(300, numbered(8));
const expected = () => analyze(TABLE, { bootstrap: 30, fdr: 0.05 });

test.use({ serviceWorkers: 'block' });

/** Runs some code in each worker, ahead of its own script. */
function inWorkers(page: Page, code: string) {
  return page.addInitScript((prelude) => {
    const address = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      const isScript = blob instanceof Blob && blob.type === 'text/javascript';
      return address(isScript ? new Blob([prelude, blob], { type: blob.type }) : blob);
    };
  }, code);
}

const refusingMemory = (condition: string) => `WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
  construct(Memory, [wanted]) {
    if (${condition}) throw new RangeError('Out of memory');
    return new Memory(wanted);
  },
});`;

async function expectMainJob(app: App, threads: number, site = `${app.site}?threads=2`): Promise<void> {
  await app.visit('#bootstrap=30', site);
  await app.open('chain.csv', TABLE);
  expect(await app.report()).toEqual(await expected());
  await expect(app.page.locator('body')).toHaveAttribute('data-threads', String(threads));
}

test('when 4 GiB is refused it takes less, keeps its threads, and lowers its limits', async ({ app, page }) => {
  await inWorkers(page, refusingMemory('wanted.maximum > 4096'));
  await expectMainJob(app, 2);
  await expect(page.getByText('allows 256 MiB of memory, and so files of up to 80 MiB')).toBeVisible();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(81 * 2 ** 20)], 'large.csv'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await expect(page.getByRole('alert')).toContainText('over the limit of 80 MiB on this device');
});

test('when all shared memory is refused it runs on one thread, served and from disk', async ({ app, page }) => {
  await inWorkers(page, refusingMemory('wanted.shared'));
  await expectMainJob(app, 1);
  await expectMainJob(app, 1, pathToFileURL(`${ROOT}dist/edgewise.html`).href);
});

test('when every memory is refused it says so', async ({ app, page }) => {
  await inWorkers(page, refusingMemory('true'));
  await page.goto(app.site);
  await app.choose('chain.csv', TABLE);
  await expect(page.getByRole('alert')).toContainText(/could not start.*Safari 16\.4.*Out of memory/);
});

test('an isolated page without SharedArrayBuffer runs on one thread', async ({ app, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, 'SharedArrayBuffer'));
  await expectMainJob(app, 1);
});

test('after a trap on a pool thread the same run finishes on one thread', async ({ app, page }) => {
  // Progress is posted from inside the engine, so this unwinds a pool thread as a trap does.
  await inWorkers(
    page,
    `{
      let pooled = false;
      addEventListener('message', ({ data }) => { pooled ||= data.path?.[0] === 'joinPool'; });
      const post = postMessage;
      self.postMessage = (message, ...rest) => {
        if (pooled && message.progress?.stage === 'Bootstrapping') throw new WebAssembly.RuntimeError('Out of bounds memory access');
        post(message, ...rest);
      };
    }`,
  );
  await app.visit('?threads=2');
  await expect(page.locator('body')).toHaveAttribute('data-threads', '2');
  await expectMainJob(app, 1);
});

const VERSIONS = 'Chrome or Edge 111, Firefox 121, or Safari 16.4';
const LACKS = {
  WebAssembly: 'delete globalThis.WebAssembly',
  SIMD: 'WebAssembly.validate = () => false',
  'a newer array method': 'delete Array.prototype.toSpliced',
  DecompressionStream: 'delete globalThis.DecompressionStream',
};

for (const [feature, removal] of Object.entries(LACKS)) {
  test(`a browser without ${feature} is told the versions that it needs`, async ({ app, page }) => {
    await page.addInitScript(removal);
    await page.goto(app.site);
    await expect(page.getByRole('alert')).toContainText(VERSIONS);
    await expect(page.locator('#app')).toBeEmpty();
  });
}

test('so is one that cannot read the script at all', async ({ page, site }) => {
  await page.route('**/*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'syntax of the future' }),
  );
  await page.goto(site);
  await expect(page.getByText(VERSIONS)).toHaveCSS('opacity', '1');
});
