// Sets up, builds and serves the app.

await import('./build.mjs');
await import('../bin/edgewise-serve.mjs');
