import { browserPlatform } from '../engine/browser.ts';
import { compileFrom } from '../engine/compile.ts';
import { type Analyze, apiOn, type Bundle } from './analyze.ts';

export * from './common.ts';

// The comment keeps our own build from inlining the engine. scripts/bundle.mjs removes it, for the user's bundler.
const api = apiOn(
  browserPlatform((shared) => compileFrom(new URL(/* @vite-ignore */ './edgewise.wasm', import.meta.url), shared)),
);

export const analyze: Analyze = api.analyze;
export const bundle: Bundle = api.bundle;
