// The Vite plugins that every bundle shares.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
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
  // wasm-bindgen-rayon starts its threads from a URL, and loses their errors. Ours does neither.
  const alias = [{ find: /^.*\/workerHelpers\.js$/, replacement: join(root, 'www/engine/worker/pool.ts') }];
  return { plugins: [withoutFallback, ...plugins], resolve: { alias } };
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
        export default () => compilePacked('${packed}');`;
    }
    return `import { compileFrom } from '/www/engine/compile.ts';
      import url from '/build/bindings/edgewise_bg.wasm?url';
      export default () => compileFrom(url);`;
  });
}
