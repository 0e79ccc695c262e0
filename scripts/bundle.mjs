// Turns the page and the compiled engine into the site, the single file and the library.

import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build } from 'vite';
import { HEADERS, ISOLATION, POLICY } from '../bin/headers.mjs';
import { bundleScript, workerSource } from './plugins.mjs';
import { runTool } from './setup.mjs';
import { root } from './system.mjs';
import { wasmFile } from './wasm.mjs';

const inDist = (name) => join(root, 'dist', name);
const sha256 = (text, encoding) => createHash('sha256').update(text).digest(encoding);

function withPolicy(html, policy) {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  return html.replace('<meta charset="utf-8">', (charset) => `${charset}\n    ${tag}`);
}

export async function bundleSite() {
  const { output } = await build({ root });
  const page = withPolicy(readFileSync(inDist('index.html'), 'utf8'), POLICY);
  writeFileSync(inDist('index.html'), page);

  const files = output.map((file) => file.fileName).sort();
  const release = { name: sha256(page + files, 'hex').slice(0, 16), files, headers: HEADERS };
  const define = { RELEASE: JSON.stringify(release) };
  writeFileSync(inDist('service-worker.js'), await bundleScript('www/offline/worker/main.ts', { define }));

  // Netlify and Cloudflare Pages read this file. The policy is in each page's own <meta>.
  const lines = Object.entries(ISOLATION).map(([name, value]) => `  ${name}: ${value}\n`);
  writeFileSync(inDist('_headers'), `/*\n${lines.join('')}`);
}

export async function bundleSingleFile() {
  const { output } = await build({
    root,
    mode: 'single',
    build: {
      write: false,
      assetsInlineLimit: Number.POSITIVE_INFINITY,
      chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
      modulePreload: false,
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  const file = (ending) => output.find(({ fileName }) => fileName.endsWith(ending));
  // These would end an inline script or be changed by the HTML parser. They occur only in strings and patterns.
  const script = file('.js')
    .code.replace(/<(?=\/script|script|!--)/gi, '\\x3C')
    .replaceAll('\0', '\\x00');
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${sha256(script, 'base64')}' 'wasm-unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data: blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  const page = withPolicy(file('.html').source, policy)
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${file('.css').source}</style>`)
    .replace(/<script type="module"[^>]*><\/script>/, () => `<script type="module">${script}</script>`);
  writeFileSync(inDist('edgewise.html'), page);
}

export async function bundleLibrary() {
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [workerSource()],
    build: {
      outDir: 'lib',
      minify: false,
      lib: { entry: { browser: 'www/api/browser.ts', node: 'www/api/node.ts' }, formats: ['es'] },
      rolldownOptions: { external: /^node:/, output: { chunkFileNames: 'shared.js' } },
    },
  });
  // With this comment, Vite would leave the engine out of the user's build.
  const entry = join(root, 'lib/browser.js');
  writeFileSync(entry, readFileSync(entry, 'utf8').replace(/\/\* @vite-ignore \*\/\s*/g, ''));
  copyFileSync(wasmFile, join(root, 'lib/edgewise.wasm'));
  runTool('tsc', ['--project', 'www/api']);
  publishBindingTypes();
}

/** The API needs only the bindings' plain types. Their classes name Symbol.dispose, which ES2022 lacks. */
function publishBindingTypes() {
  const types = join(root, 'lib/types');
  const whole = readFileSync(join(root, 'build/bindings/edgewise.d.ts'), 'utf8');
  writeFileSync(join(types, 'bindings.d.ts'), whole.replace(/^ *\[Symbol\.dispose\].*\n/gm, ''));
  for (const name of readdirSync(types, { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
    const up = '../'.repeat(name.split(sep).length - 1);
    const file = join(types, name);
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll("'#bindings'", `'${up}bindings.js'`));
  }
}
