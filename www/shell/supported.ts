import { bulkMemory, simd } from 'wasm-feature-detect';

/** Whether the browser has the newest things that the page and the engine use. */
export async function isSupported(): Promise<boolean> {
  try {
    const needed = [Worker, DecompressionStream, ResizeObserver, Array.prototype.toSpliced];
    return needed.every(Boolean) && CSS.supports('selector(:has(a))') && (await simd()) && (await bulkMemory());
  } catch {
    return false;
  }
}
