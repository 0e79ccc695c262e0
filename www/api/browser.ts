import { browserPlatform } from '../engine/browser.ts';
import { compileFrom } from '../engine/compile.ts';
import { type Analyze, analyzeOn } from './analyze.ts';

export * from './common.ts';

export const analyze: Analyze = analyzeOn(
  browserPlatform(() => compileFrom(new URL(/* @vite-ignore */ './edgewise.wasm', import.meta.url))),
);
