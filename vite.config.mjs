import { defineConfig } from 'vite';
import { ISOLATION } from './bin/headers.mjs';
import { engineModule, tutorial, workerSource } from './scripts/plugins.mjs';

export default defineConfig(({ mode }) => ({
  // Relative addresses let the site live under any path.
  base: './',
  publicDir: false,
  logLevel: 'warn',
  plugins: [workerSource(), tutorial(), engineModule({ inline: mode === 'single' })],
  // jsPDF can draw HTML with these, which the page never asks of it.
  resolve: { alias: [{ find: /^(html2canvas|canvg|dompurify)$/, replacement: '/www/publish/unused.ts' }] },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  // The oldest browsers that index.html names.
  build: {
    target: ['chrome111', 'edge111', 'firefox121', 'safari16.4', 'ios16.4'],
    modulePreload: { polyfill: false },
    cssCodeSplit: false,
    // The PDF writer holds a font, and is fetched only for a PDF.
    chunkSizeWarningLimit: 1000,
  },
  server: { headers: ISOLATION, watch: { ignored: ['**/target/**'] } },
  optimizeDeps: { entries: ['index.html'] },
}));
