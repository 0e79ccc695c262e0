// Stands in for wasm-bindgen-rayon's helper. The host starts the threads itself, so that they run
// under the page's security policy, work in Node too, and have somewhere to report a crash.

import type { wbg_rayon_PoolBuilder as PoolBuilder } from '#bindings';

export async function startWorkers(_module: unknown, _memory: unknown, builder: PoolBuilder): Promise<PoolBuilder> {
  return builder;
}
