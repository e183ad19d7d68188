// Bundles the command as CommonJS, split so that each command loads only its own code. Loading its
// forty ES modules one by one doubled the time of a count.
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { build, type Plugin } from 'rolldown';

const FOLDER = resolve('dist/bin');
/** These and all that they import load as one file. */
const START_UP = /cli[\\/](run|commands[\\/]count)\.js$/;
const COMPACT_READER = './compact-reader.cjs';

/** Workers and the page are found from `import.meta.url`, which must stay the module's own. */
const keepLocations: Plugin = {
  name: 'keep-locations',
  transform(code: string, id: string): string {
    const path = JSON.stringify(relative(FOLDER, id).replaceAll(sep, '/'));
    return code.replaceAll('import.meta.url', `new URL(${path}, import.meta.url).href`);
  },
};

/**
 * An index opens synchronously, so the library imports the compact reader outright. CommonJS can
 * wait for the first compact shard, which spares every other search its code and zstd's.
 */
const deferCompactReader: Plugin = {
  name: 'defer-compact-reader',
  transform(code: string, id: string): string | undefined {
    if (!id.endsWith(`${sep}open-shard.js`)) return undefined;
    const statement = "import { openCompactShard } from './compact-reader.js';";
    if (!code.includes(statement)) throw new Error(`${id} no longer has: ${statement}`);
    const call = `require('${COMPACT_READER}').openCompactShard(...given)`;
    return code.replace(statement, `const openCompactShard = (...given) => ${call};`);
  },
};

export async function bundleCommand(): Promise<void> {
  await build({
    input: {
      suffixkit: 'dist/cli/main.js',
      'query-thread': 'dist/cli/query/threads/query-thread.js',
      'compact-reader': 'dist/cli/compact-reader.js',
    },
    platform: 'node',
    external: (id: string): boolean =>
      id === COMPACT_READER || (!/^(\.|dist\/)/.test(id) && !isAbsolute(id)),
    makeAbsoluteExternalsRelative: false,
    plugins: [keepLocations, deferCompactReader],
    output: {
      dir: FOLDER,
      format: 'cjs',
      strict: true,
      // Less to parse at each start. Names stay, for stack traces.
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      codeSplitting: { groups: [{ name: 'start-up', test: START_UP }] },
    },
  });
}
