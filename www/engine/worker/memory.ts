const PAGE_BYTES = 2 ** 16;
const FEWEST_PAGES = 2 ** 11;

/**
 * The largest memory that the device allows, down to 128 MiB. A shared memory reserves its maximum at once, and iOS
 * refuses 4 GiB (emscripten issue 19144).
 */
export function obtainMemory(wanted: WebAssembly.MemoryDescriptor): { memory: WebAssembly.Memory; most: number } {
  for (let maximum = wanted.maximum ?? FEWEST_PAGES; ; maximum = Math.floor(maximum / 2)) {
    try {
      return { memory: new WebAssembly.Memory({ ...wanted, maximum }), most: maximum * PAGE_BYTES };
    } catch (refusal) {
      if (maximum <= FEWEST_PAGES) throw refusal;
    }
  }
}
