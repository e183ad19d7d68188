import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { PAGE_POLICY } from '../src/node/server/policy.ts';

/** Adds the security policy, and makes the script a classic one: modules do not load from file://. */
const standalonePage: Plugin = {
  name: 'standalone-page',
  apply: 'build',
  transformIndexHtml: (html: string): string =>
    html
      .replace(
        '<title>',
        `<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}" />$&`,
      )
      .replace('type="module"', 'defer')
      .replaceAll(' crossorigin', ''),
};

export default defineConfig({
  // Relative URLs, so that the site works from any folder of a static host.
  base: './',
  plugins: [standalonePage],
  resolve: { alias: { suffixkit: fileURLToPath(new URL('../src/index.ts', import.meta.url)) } },
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    license: { fileName: 'licenses.txt' },
    // One script, workers included, is what lets the page run from file://.
    chunkSizeWarningLimit: 800,
    cssCodeSplit: false,
    modulePreload: false,
    rolldownOptions: { output: { format: 'iife' } },
  },
});
