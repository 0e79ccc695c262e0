/** An import's name, its kind and its flags: a memory that has a maximum and is shared. */
const SHARED_IMPORT = [6, ...new TextEncoder().encode('memory'), 2, 3];
const HAS_MAXIMUM = 1;

/** With `shared` false the module takes an ordinary memory. On one thread it never waits, so nothing else changes. */
export function compileBytes(
  buffer: ArrayBuffer | Uint8Array<ArrayBuffer>,
  shared: boolean,
): Promise<WebAssembly.Module> {
  const bytes = buffer instanceof Uint8Array ? buffer : new Uint8Array(buffer);
  if (!shared) {
    const at = bytes.findIndex((_, start) => SHARED_IMPORT.every((byte, offset) => bytes[start + offset] === byte));
    if (at >= 0) bytes[at + SHARED_IMPORT.length - 1] = HAS_MAXIMUM;
  }
  return WebAssembly.compile(bytes);
}

export async function compileFrom(address: string | URL, shared: boolean): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`status ${response.status}`);
  // Streaming compilation refuses a host that sends another media type.
  if (shared && response.headers.get('Content-Type') === 'application/wasm')
    return WebAssembly.compileStreaming(response);
  return compileBytes(await response.arrayBuffer(), shared);
}

/** Compiles a module that was gzipped and written in base 64. */
export async function compilePacked(text: string, shared: boolean): Promise<WebAssembly.Module> {
  const packed = new Blob([Uint8Array.from(atob(text), (character) => character.charCodeAt(0))]);
  const bytes = new Response(packed.stream().pipeThrough(new DecompressionStream('gzip')));
  return compileBytes(await bytes.arrayBuffer(), shared);
}
