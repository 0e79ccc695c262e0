// Playwright drives only its own build of WebKit. WebKitGTK speaks plain WebDriver, of which this needs three commands.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect } from '@playwright/test';
import { ensureWebKit } from '../../scripts/setup.mjs';

// WebKitGTK 2.50 frees WebAssembly code that it has replaced with a faster version, and now and then still patches the
// calls in it, which crashes the tab (see WebKit bug 313063).
const KEEP_CODE = { JSC_freeRetiredWasmCode: '0' };

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface WebKit {
  go(address: string): Promise<unknown>;
  /** Runs a function in the page, and waits for what it promises. */
  evaluate<Given, T>(script: (given: Given) => T | Promise<T>, given: Given): Promise<T>;
}

/** Starts WebKit on a display of its own, with these environment variables, and ends it after `use`. */
export async function withWebKit(variables: Record<string, string>, use: (browser: WebKit) => Promise<void>) {
  const programs = ensureWebKit();
  const started: ChildProcess[] = [];
  const port = await freePort();
  const send = async (method: string, path: string, body?: object) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  try {
    const display = spawn(programs.display, ['-displayfd', '1', '-screen', '0', '1440x900x24', '-nolisten', 'tcp'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    started.push(display);
    const [number] = await once(display.stdout, 'data');
    const env = {
      ...process.env,
      ...KEEP_CODE,
      ...variables,
      DISPLAY: `:${String(number).trim()}`,
      GDK_BACKEND: 'x11',
    };
    started.push(spawn(programs.driver, [`--port=${port}`], { env, stdio: 'ignore' }));
    await expect.poll(() => send('GET', '/status').catch(() => undefined)).toBeDefined();
    const options = { binary: programs.browser, args: ['--automation'] };
    const alwaysMatch = { 'webkitgtk:browserOptions': options, timeouts: { script: 180_000 } };
    const session = `/session/${(await send('POST', '/session', { capabilities: { alwaysMatch } })).sessionId}`;
    try {
      await use({
        go: (url) => send('POST', `${session}/url`, { url }),
        evaluate: (script, given) =>
          send('POST', `${session}/execute/sync`, { script: `return (${script})(arguments[0])`, args: [given] }),
      });
    } finally {
      await send('DELETE', session);
    }
  } finally {
    for (const program of started.reverse()) program.kill();
  }
}
