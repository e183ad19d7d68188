import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative URLs, so that the site works from any folder of a static host.
  base: './',
  resolve: { alias: { suffixkit: fileURLToPath(new URL('../src/index.ts', import.meta.url)) } },
  worker: { format: 'es' },
  // Nothing is inlined as a data: URL, which the page's security policy would refuse.
  build: { outDir: '../dist/web', emptyOutDir: true, assetsInlineLimit: 0 },
});
