import { pathToFileURL } from 'node:url';
import { chain, expect, numbered, ROOT, test } from './support.ts';
import { withWebKit } from './webkit.ts';

const TABLE = chain(400, numbered(10));
const LINK = '?threads=2#bootstrap=30';

test.skip(process.platform !== 'linux', 'WebKitGTK runs on Linux');

/** Run in the page: drops the table, and exports the Report. */
async function mainJob(table: string) {
  async function until<T>(find: () => T | null | undefined): Promise<T> {
    for (;;) {
      const [found, fault] = [find(), document.querySelector('[role=alert]')];
      if (fault) throw new Error(fault.textContent);
      if (found) return found;
      await new Promise((resume) => setTimeout(resume, 50));
    }
  }
  const { dataset } = document.body;
  await until(() => dataset.threads);
  const input = await until(() => document.querySelector<HTMLInputElement>('input[type=file]'));
  const transfer = new DataTransfer();
  transfer.items.add(new File([table], 'chain.csv'));
  input.files = transfer.files;
  input.dispatchEvent(new Event('change'));
  await until(() => dataset.state === 'done' && document.querySelector('[aria-label^="Network: 10 variables"]'));
  (await until(() => document.querySelector<HTMLElement>('.menu > button:enabled'))).click();
  const buttons = () => [...document.querySelectorAll<HTMLElement>('.menu button')];
  const item = await until(() => buttons().find((button) => button.textContent.includes('All results')));
  const report = await new Promise<string>((resolve) => {
    // Takes the download before it reaches the disk.
    URL.createObjectURL = (blob) => {
      resolve((blob as Blob).text());
      return '';
    };
    HTMLAnchorElement.prototype.click = () => undefined;
    item.click();
  });
  return { report, threads: dataset.threads };
}

const CASES = [
  { name: 'served, without threads', shares: '0', threads: '1' },
  { name: 'served, on threads', shares: '1', threads: '2' },
  { name: 'from disk', shares: '0', threads: '1', address: pathToFileURL(`${ROOT}dist/edgewise.html`).href },
];

for (const { name, shares, threads, address } of CASES) {
  test(`the main job runs in WebKit, ${name}, with the Report's bytes of Chromium`, async ({ app, site }) => {
    await app.visit(LINK);
    await app.open('chain.csv', TABLE);
    const report = String(await app.export('All results'));
    expect(JSON.parse(report).bootstrap.draws).toBe(30);
    await withWebKit({ JSC_useSharedArrayBuffer: shares }, async (browser) => {
      await browser.go((address ?? site) + LINK);
      expect(await browser.evaluate(mainJob, TABLE)).toEqual({ report, threads });
    });
  });
}
