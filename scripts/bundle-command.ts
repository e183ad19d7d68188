// Bundles the command as CommonJS, split so that each command loads only its own code. Loading its
// forty ES modules one by one doubled the time of a count.
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { build, type Plugin } from 'rolldown';

const FOLDER = resolve('dist/bin');
/** These and all that they import load as one file. */
const START_UP = /cli[\\/](run|commands[\\/]count)\.js$/;

/** Workers and the page are found from `import.meta.url`, which must stay the module's own. */
const keepLocations: Plugin = {
  name: 'keep-locations',
  transform(code: string, id: string): string {
    const path = JSON.stringify(relative(FOLDER, id).replaceAll(sep, '/'));
    return code.replaceAll('import.meta.url', `new URL(${path}, import.meta.url).href`);
  },
};

export async function bundleCommand(): Promise<void> {
  await build({
    input: {
      suffixkit: 'dist/cli/main.js',
      'query-thread': 'dist/cli/query/threads/query-thread.js',
    },
    platform: 'node',
    external: (id: string): boolean => !/^(\.|dist\/)/.test(id) && !isAbsolute(id),
    plugins: [keepLocations],
    output: {
      dir: FOLDER,
      format: 'cjs',
      strict: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      codeSplitting: { groups: [{ name: 'start-up', test: START_UP }] },
    },
  });
}
