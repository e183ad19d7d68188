// Loads BullMQ, and connects to Redis.
import { isIP } from 'node:net';
import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { SuffixkitError } from '../../../base/errors.js';
import { errorCodeOf, reasonOf } from '../../file-errors.js';

/** With the start of the command, this stays within the 5 seconds that the manual gives. */
const CONNECT_MILLISECONDS = 4000;
/** How long a frozen server gets to close its end of a connection. */
const DISCONNECT_MILLISECONDS = 100;
const RECONNECT_MILLISECONDS = 500;
/** How long each step of closing may take. */
export const CLOSE_MILLISECONDS = 2000;

export interface Connection {
  bullmq: typeof BullMq;
  redis: Redis;
  /** The URL without its credentials. */
  address: string;
  /** An error of the client in plain words, without the password. */
  explain(error: unknown): string;
}

export function queueFailed(message: string): SuffixkitError {
  return new SuffixkitError('QUEUE_FAILED', message);
}

/** Settles as `work` does, or rejects if that takes too long. */
export function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('it does not answer')), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The name is a variable, so that a bundler does not insist on a package that is optional. */
function importPeer<Peer>(name: string): Promise<Peer> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}

async function loadPeers(): Promise<{ bullmq: typeof BullMq; Client: typeof Redis }> {
  try {
    const [bullmq, ioredis] = await Promise.all([
      importPeer<typeof BullMq>('bullmq'),
      // Before 5.2.5 the client is only the default export.
      importPeer<{ default: typeof Redis }>('ioredis'),
    ]);
    return { bullmq, Client: ioredis.default };
  } catch (error) {
    if (!errorCodeOf(error)?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw queueFailed(
      '--queue needs two more packages; run "npm install bullmq@6 ioredis" where suffixkit is installed',
    );
  }
}

function secretsOf({ password, searchParams }: URL): string[] {
  const decoded = new URLSearchParams(`p=${password.replace(/[+&]/g, encodeURIComponent)}`).get(
    'p',
  );
  return [password, decoded, searchParams.get('password')].filter(
    (secret): secret is string => !!secret,
  );
}

/** Hosted services choose the server by the name in the TLS greeting, which ioredis leaves out. */
function tlsOptions({ protocol, hostname }: URL): { tls?: { servername: string } } {
  const isNamed = !hostname.startsWith('[') && isIP(hostname) === 0;
  return protocol === 'rediss:' && isNamed ? { tls: { servername: hostname } } : {};
}

/** The first attempt must succeed. After that the client reconnects for as long as it is open. */
export async function connect(url: string): Promise<Connection> {
  const { bullmq, Client } = await loadPeers();
  const parsed = new URL(url);
  const address = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  const explain = (error: unknown): string => {
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    // A server may quote the command that it refuses.
    const reason = reasonOf(cause).replace(/, with args.*|\.$/s, '');
    return secretsOf(parsed).some((secret) => reason.split(/[\s'"`]/).includes(secret))
      ? 'it refused the connection'
      : reason;
  };
  let redis: Redis | undefined;
  try {
    const client = new Client(url, {
      ...tlsOptions(parsed),
      lazyConnect: true,
      disconnectTimeout: DISCONNECT_MILLISECONDS,
      maxRetriesPerRequest: null,
      retryStrategy: (): number => RECONNECT_MILLISECONDS,
    });
    redis = client;
    const firstError = new Promise<never>((_, reject) => client.on('error', reject));
    await within(
      CONNECT_MILLISECONDS,
      Promise.race([firstError, client.connect().then(() => client.ping())]),
    );
    return { bullmq, redis, address, explain };
  } catch (error) {
    redis?.disconnect();
    throw queueFailed(
      `cannot use Redis at ${address} (${explain(error)}); check the URL, and that Redis is running`,
    );
  }
}
