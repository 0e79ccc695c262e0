import { defineConfig } from 'vite';
import { ISOLATION } from './bin/headers.mjs';
import { engineModule, workerSource } from './scripts/plugins.mjs';

export default defineConfig(({ mode }) => ({
  // Relative addresses let the site live under any path.
  base: './',
  publicDir: false,
  logLevel: 'warn',
  plugins: [workerSource(), engineModule({ inline: mode === 'single' })],
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  build: { target: 'es2022', modulePreload: { polyfill: false }, cssCodeSplit: false },
  server: { headers: ISOLATION, watch: { ignored: ['**/target/**'] } },
  optimizeDeps: { entries: ['index.html'] },
}));
