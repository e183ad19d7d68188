import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { Duplex } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import { errorCodeOf, reasonOf } from '../file-errors.js';
import { createApp, type Searcher } from './app.js';
import { FollowedIndex } from './followed-index.js';
import { hostFilter } from './hosts.js';
import {
  MAX_PATTERN_CHARACTERS,
  MAX_REQUEST_BYTES,
  MAX_RUNNING,
  REPEATS_PATIENCE,
} from './limits.js';
import { readPageFiles } from './page-files.js';
import { QueryPool } from './query-pool.js';
import { defaultResidentBytes, openResident } from './resident-index.js';

/** How long an exact count may go on answering from an index that has been replaced. */
const STALE_MS = 100;
/** How long a refused client may go on sending, so that it gets to read the reason. */
const LINGER_MS = 1000;

export interface ServerOptions {
  host: string;
  /** 0 takes any free one. */
  port: number;
  /** More names to accept in the Host header. */
  allowHost: string[];
  /** For one query, in seconds. */
  timeout: number;
  /** An index of up to this many bytes is read into memory. */
  memory?: number;
}

function openSearcher(path: string, options: ServerOptions): Searcher {
  const { timeout, memory = defaultResidentBytes() } = options;
  const index = new FollowedIndex(path, () => openResident(path, memory), STALE_MS);
  index.current();
  const pools = {
    quick: new QueryPool(path, timeout, { min: 1, max: MAX_RUNNING }),
    slow: new QueryPool(path, timeout, { min: 1, max: MAX_RUNNING }),
    whole: new QueryPool(path, REPEATS_PATIENCE * timeout, { min: 0, max: 1 }),
  };
  return { index, pools };
}

/** Node's own reply to a request that it cannot read gives no reason. */
function refuseUnreadable(fault: Error, socket: Duplex): void {
  if (!socket.writable) return;
  const [status, error] =
    errorCodeOf(fault) === 'HPE_HEADER_OVERFLOW'
      ? [
          '431 Request Header Fields Too Large',
          `the request is too long: the limit is ${MAX_REQUEST_BYTES} bytes, and ${MAX_PATTERN_CHARACTERS} characters for a pattern`,
        ]
      : ['400 Bad Request', 'the request is not valid HTTP; percent-encode the pattern'];
  const body = JSON.stringify({ error });
  socket.end(
    `HTTP/1.1 ${status}\r\nconnection: close\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n${body}`,
  );
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

async function listen(server: Server, { host, port }: ServerOptions): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const message =
      errorCodeOf(cause) === 'EADDRINUSE'
        ? `port ${port} is in use; choose another with --port, or any free one with --port 0`
        : `cannot listen on ${host}, port ${port}: ${reasonOf(cause)}; check --host and --port`;
    throw new Error(message, { cause });
  }
}

function urlOf({ address, port }: AddressInfo): string {
  // "Every address" is not one that a browser can open.
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;
}

/** Serves the page, and the API if there is an index, until the process ends. Returns the URL. */
export async function startServer(
  path: string | undefined,
  options: ServerOptions,
): Promise<string> {
  const files = readPageFiles(path !== undefined);
  const searcher = path === undefined ? undefined : openSearcher(path, options);
  const app = createApp(files, searcher, hostFilter(options.host, options.allowHost));
  const server = createServer({ maxHeaderSize: MAX_REQUEST_BYTES }, getRequestListener(app.fetch));
  server.on('clientError', refuseUnreadable);
  try {
    await listen(server, options);
  } catch (error) {
    await Promise.all(Object.values(searcher?.pools ?? {}).map((pool) => pool.close()));
    throw error;
  }
  // A connection that cannot be accepted, as when the process is out of files, harms no other.
  server.on('error', () => {});
  return urlOf(server.address() as AddressInfo);
}
