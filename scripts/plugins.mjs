// The Vite plugins that every bundle shares.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Marked } from 'marked';
import { build } from 'vite';
import { root } from './system.mjs';
import { wasmFile } from './wasm.mjs';

/** Bundles a module and its imports into the text of one classic script. */
export async function bundleScript(entry, config = {}) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, lib: { entry: join(root, entry), formats: ['iife'], name: 'edgewise' } },
    ...config,
  });
  return output[0].code;
}

function virtualModule(name, load) {
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    load: (id) => (id === `\0${name}` ? load() : undefined),
  };
}

/** The configuration of a script that holds the bindings. */
export function workerBindings(plugins = []) {
  const withoutFallback = {
    name: 'bindings-without-fallback',
    // The bindings can fetch the module from beside themselves, which would put a copy in the script.
    transform: (code) => code.replace("new URL('edgewise_bg.wasm', import.meta.url)", 'undefined'),
  };
  const withOwnMemory = {
    name: 'bindings-with-own-memory',
    // The bindings ask for 4 GiB and give up. The worker steps down until the device agrees.
    transform(code, id) {
      if (!id.endsWith('bindings/edgewise.js')) return undefined;
      if (!code.includes('new WebAssembly.Memory(')) this.error('the bindings no longer make their memory');
      return code.replace('new WebAssembly.Memory(', 'edgewiseHost.memory(');
    },
  };
  // wasm-bindgen-rayon starts its threads from a URL, and loses their errors. Ours does neither.
  const alias = [{ find: /^.*\/workerHelpers\.js$/, replacement: join(root, 'www/engine/worker/pool.ts') }];
  return { plugins: [withoutFallback, withOwnMemory, ...plugins], resolve: { alias } };
}

/** `virtual:worker-source`: the worker as text, so that it can start from a blob or in Node. */
export function workerSource() {
  return virtualModule('virtual:worker-source', async () => {
    const source = await bundleScript('www/engine/worker/main.ts', workerBindings());
    return `export default ${JSON.stringify(source)};`;
  });
}

/** `virtual:engine-module`: a function that compiles the engine, fetched from the site or held in the page. */
export function engineModule({ inline }) {
  return virtualModule('virtual:engine-module', () => {
    if (inline) {
      const packed = gzipSync(readFileSync(wasmFile), { level: 9 }).toString('base64');
      return `import { compilePacked } from '/www/engine/compile.ts';
        export default (shared) => compilePacked('${packed}', shared);`;
    }
    return `import { compileFrom } from '/www/engine/compile.ts';
      import url from '/build/bindings/edgewise_bg.wasm?url';
      export default (shared) => compileFrom(url, shared);`;
  });
}

/** `virtual:tutorial`: the numbered steps of docs/tutorial.md, as HTML. The page beside them stands in for the pictures. */
export function tutorial() {
  const renderer = {
    image: () => '',
    link({ tokens }) {
      return this.parser.parseInline(tokens);
    },
  };
  return virtualModule('virtual:tutorial', () => {
    const sections = readFileSync(join(root, 'docs/tutorial.md'), 'utf8').split(/^(?=## )/m);
    const steps = sections.filter((section) => /^## \d/.test(section)).map((section) => `#${section}`);
    const html = new Marked({ renderer }).parse(steps.join('')).replaceAll('<p></p>', '');
    return `export default ${JSON.stringify(html)};`;
  });
}
