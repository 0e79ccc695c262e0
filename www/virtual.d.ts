// Made by scripts/plugins.mjs.

declare module 'virtual:worker-source' {
  const source: string;
  export default source;
}

declare module 'virtual:engine-module' {
  export default function compile(shared: boolean): Promise<WebAssembly.Module>;
}

declare module 'virtual:tutorial' {
  const html: string;
  export default html;
}

// Vite makes a data URL of the file.
declare module '*.ttf?inline' {
  const address: string;
  export default address;
}
