// Builds everything that ships: dist/ (the site), dist/edgewise.html (one file) and lib/ (the API).

import { ensurePackages } from './setup.mjs';
import { buildWasm } from './wasm.mjs';

ensurePackages();
if (!process.argv.includes('--keep-engine')) buildWasm();
// Imported late, because it needs the npm packages.
const { bundleLibrary, bundleSingleFile, bundleSite } = await import('./bundle.mjs');
await bundleSite();
await bundleSingleFile();
await bundleLibrary();
