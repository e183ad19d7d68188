import { Command, InvalidArgumentError } from 'commander';
import { isLoopback } from '../../node/server/hosts.js';
import { DEFAULT_TIMEOUT_SECONDS } from '../../node/server/limits.js';
import type { ServerOptions } from '../../node/server/start-server.js';
import { examples, integer, jsonOption, size } from '../arguments/options.js';
import { flush, print, printJson, warn } from '../output/output.js';

const DEFAULT_PORT = 7839;
const MAX_TIMEOUT_SECONDS = 86_400;

function seconds(value: string): number {
  if (Number(value) > 0 && Number(value) <= MAX_TIMEOUT_SECONDS) return Number(value);
  throw new InvalidArgumentError(`Give seconds, above 0 and up to ${MAX_TIMEOUT_SECONDS}.`);
}

/** To Node an empty host means every address, which an unset shell variable must not bring about. */
function hostName(value: string): string {
  if (value.trim() === '') throw new InvalidArgumentError('Give a name or an address.');
  return value.replace(/^\[(.*)\]$/, '$1').toLowerCase();
}

interface Flags extends Partial<ServerOptions> {
  json?: boolean;
}

async function run(index: string | undefined, { json, ...flags }: Flags): Promise<void> {
  // Loading Node's Response also starts its HTTP client, whose WebAssembly may be refused memory.
  // Neither that nor any other stray failure of one request is a reason to stop serving.
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => {
    if (!/WebAssembly/.test(String(reason))) warn(`going on after an unexpected error: ${reason}`);
  });
  const { startServer } = await import('../../node/server/start-server.js');
  const options = { allowHost: [], ...flags } as ServerOptions;
  const url = await startServer(index, options);
  if (index !== undefined && !isLoopback(options.host)) {
    warn(`anyone who can reach ${options.host} can read every document of ${index}`);
  }
  if (json) printJson({ url });
  else print(`Listening on ${url}`);
  flush();
}

export function command(): Command {
  return new Command('serve')
    .description('serve a page to search an index and to watch the algorithms work')
    .argument('[index]', 'the index to search; without one, the page indexes dropped files')
    .option('--port <n>', 'the port; 0 takes any free one', integer(0, 65_535), DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', hostName, '127.0.0.1')
    .option(
      '--allow-host <name>',
      'also answer requests for this host name; repeat it for several',
      (name: string, names: string[] = []) => [...names, hostName(name)],
    )
    .option('--timeout <seconds>', 'stop a query after this long', seconds, DEFAULT_TIMEOUT_SECONDS)
    .option(
      '--memory <size>',
      'hold an index of up to this size in memory (default: 2G, or a quarter of the machine)',
      size,
    )
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'suffixkit serve',
        'suffixkit serve my.sfx --port 8080',
        "curl 'http://127.0.0.1:8080/api/count?q=spin_lock'",
      ),
    )
    .action(run);
}
