// Every test that uses this `test` also fails on a script error, a breach of the security policy,
// or a request that could carry data.

import { readFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { test as base, expect, type Page } from '@playwright/test';
import type { Report } from '#bindings';
import { serve } from '../../bin/server.mjs';

export { expect } from '@playwright/test';
export * from './tables.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const RUN_MILLISECONDS = 200_000;

export interface Host {
  address: string;
  close(): void;
}

/** Serves a folder of the project on a free port. Give `headers: {}` for a host that sets none. */
export async function host(folder: string, options: { base?: string; headers?: object } = {}): Promise<Host> {
  const server = await serve(folder.startsWith('/') ? folder : ROOT + folder, options);
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${options.base ?? '/'}`;
  return { address, close: () => void server.close().closeAllConnections() };
}

/** The page, as a user handles it. */
export class App {
  constructor(
    readonly page: Page,
    readonly site: string,
  ) {}

  get graph() {
    return this.page.getByRole('img', { name: /^Network: / });
  }

  get headline() {
    return this.page.getByRole('region', { name: 'Graph' }).getByRole('heading', { level: 2 });
  }

  /** Goes to the site, or to a query or link on it, and waits for the engine. */
  async visit(suffix = '', site = this.site): Promise<void> {
    await this.page.goto(site + suffix);
    await expect(this.page.locator('body')).toHaveAttribute('data-threads', /\d/);
  }

  /** Opens a file by its path, or a file with this name and content. */
  async choose(nameOrPath: string, content?: string | Buffer): Promise<void> {
    const file = content === undefined ? nameOrPath : { name: nameOrPath, mimeType: '', buffer: Buffer.from(content) };
    await this.page.locator('input[type=file]').setInputFiles(file);
    // The page reads the file before its state changes.
    if (!nameOrPath.endsWith('.json')) {
      await expect(this.page.getByRole('heading', { level: 1 })).toContainText(nameOrPath.split('/').at(-1) ?? '');
    }
  }

  /** Visits the site if need be, opens a file, and waits for its network. */
  async open(nameOrPath: string, content?: string | Buffer): Promise<void> {
    if (this.page.url() === 'about:blank') await this.visit();
    await this.choose(nameOrPath, content);
    await this.done();
  }

  async state(state: 'idle' | 'running' | 'done' | 'error'): Promise<void> {
    await expect(this.page.locator('body')).toHaveAttribute('data-state', state, { timeout: RUN_MILLISECONDS });
  }

  /** Waits for the run to finish, and fails at once with the page's message if the run failed. */
  async done(): Promise<void> {
    await expect(this.page.locator('body')).toHaveAttribute('data-state', /done|error/, { timeout: RUN_MILLISECONDS });
    expect(await this.page.locator('.status.failed').allTextContents()).toEqual([]);
  }

  /** Changes a setting by its label, unfolding the expert settings if need be. A list takes an option's value. */
  async set(label: string | RegExp, value: string | number | boolean): Promise<void> {
    const control = this.page
      .getByRole('complementary', { name: 'Settings' })
      .getByLabel(label)
      .and(this.page.locator('input, select'));
    await control.evaluate((element) => element.closest('details')?.setAttribute('open', ''));
    if (typeof value === 'boolean') await control.setChecked(value);
    else if (typeof value === 'string') await control.selectOption(value);
    else await control.fill(String(value)).then(() => this.page.keyboard.press('Tab'));
  }

  /** Opens a view by its title, through the tab that holds it. */
  async tab(title: string): Promise<void> {
    const tabs = this.page.getByRole('navigation', { name: 'Results' });
    await tabs.getByRole('button', { name: title }).or(tabs.getByTitle(title)).click();
    if (title === 'Network' || title === 'Data') return;
    const head = this.page.locator('.side-head');
    await head.getByText(title, { exact: true }).click();
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole('button', { name, exact: true }).click();
  }

  /** The text of each body row of a table, cell by cell. */
  rows(table: string): Promise<string[][]> {
    const rows = this.page.getByRole('table', { name: table, exact: true }).locator('tbody tr');
    return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
  }

  /** Downloads an item of the Export menu. */
  async export(item: string | RegExp): Promise<Buffer> {
    await this.press('Export');
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.page.locator('.menu').getByRole('button', { name: item }).click(),
    ]);
    return readFile(await download.path());
  }

  async report(): Promise<Report> {
    return JSON.parse(String(await this.export('All results')));
  }
}

const SITE_FILE = /^http:\/\/127\.0\.0\.1:\d+\/([\w-]+\/)*([\w.-]+\.(html|js|css|wasm))?(\?threads=\d+)?$/;

export const test = base.extend<{ app: App }, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { address, close } = await host('dist');
      await use(address);
      close();
    },
    { scope: 'worker' },
  ],
  app: async ({ page, context, site }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
    context.on('request', (request) => {
      const address = request.url().split('#')[0] ?? '';
      if (/^(blob|data|file):/.test(address)) return;
      const own =
        page.url() === 'about:blank' || request.isNavigationRequest() || address.startsWith(new URL(page.url()).origin);
      if (!own || request.method() !== 'GET' || !SITE_FILE.test(address)) faults.push(`${request.method()} ${address}`);
    });
    await use(new App(page, site));
    expect(faults).toEqual([]);
  },
});
