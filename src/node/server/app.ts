// From a request to its response: the checks, the page's files and the API.
import type { HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { describe } from '../../base/arguments.js';
import type { FollowedIndex } from './followed-index.js';
import type { PageFile } from './page-files.js';
import { checkNames } from './parameters.js';
import { PAGE_POLICY } from './policy.js';
import type { QueryPool } from './query-pool.js';
import { failureOf, Refusal } from './refusal.js';
import type { ResidentIndex } from './resident-index.js';
import { type PoolName, ROUTES } from './routes.js';

export interface Searcher {
  index: FollowedIndex<ResidentIndex>;
  /** One for each kind of query, so that slow queries never take the threads of quick ones. */
  pools: Record<Exclude<PoolName, 'inline'>, QueryPool>;
}

type Environment = { Bindings: HttpBindings };
type Exchange = Context<Environment>;
type Handler = (exchange: Exchange) => Response | Promise<Response>;

const HEADERS = {
  'content-security-policy': `${PAGE_POLICY}; frame-ancestors 'none'`,
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-cache',
};

function json(body: string, status: number = 200, more?: Record<string, string>): Response {
  const headers = { ...HEADERS, 'content-type': 'application/json; charset=utf-8', ...more };
  return new Response(body, { status, headers });
}

/** Another site's scripts cannot read the answers, but they could time them or waste the CPU. */
function checkNotCrossSite({ env: { incoming } }: Exchange): void {
  const { 'sec-fetch-site': site = 'none', 'sec-fetch-dest': destination } = incoming.headers;
  if (site === 'none' || site === 'same-origin' || destination === 'document') return;
  throw new Refusal(403, 'the API does not answer the pages of other sites');
}

function apiHandler(name: string, searcher: Searcher | undefined): Handler {
  const route = ROUTES[name];
  return (exchange) => {
    checkNotCrossSite(exchange);
    if (!searcher) throw new Refusal(404, 'this server has no index; run suffixkit serve INDEX');
    const parameters = exchange.req.query();
    checkNames(parameters, route.parameters);
    const poolName = route.poolName(parameters);
    const index = poolName === 'inline' ? searcher.index.current() : undefined;
    if (index?.isResident) return json(JSON.stringify(route.answer(index, parameters)));
    const pool = searcher.pools[poolName === 'inline' ? 'quick' : poolName];
    return pool.run({ route: name, parameters }, exchange.req.raw.signal).then(json);
  };
}

function refuseOthers({ req: { method, path } }: Exchange): never {
  if (method !== 'GET' && method !== 'HEAD') throw new Refusal(405, 'only GET and HEAD are served');
  const routes = Object.keys(ROUTES).join(', ');
  throw new Refusal(404, `there is nothing at ${describe(path)}; /api/ has ${routes}`);
}

export function createApp(
  files: Map<string, PageFile>,
  searcher: Searcher | undefined,
  acceptsHost: (header: string | undefined) => boolean,
): Hono<Environment> {
  // A wrapper, since middleware would make every request wait for a promise.
  const guarded =
    (handler: Handler): Handler =>
    (exchange) => {
      const { host } = exchange.env.incoming.headers;
      if (acceptsHost(host)) return handler(exchange);
      throw new Refusal(403, `the host ${describe(host ?? '')} is foreign; --allow-host admits it`);
    };
  const app = new Hono<Environment>();
  const get = (path: string, handler: Handler): void => void app.get(path, guarded(handler));
  for (const [path, { type, body }] of files) {
    get(path, () => new Response(body, { headers: { ...HEADERS, 'content-type': type } }));
  }
  for (const name of Object.keys(ROUTES)) get(`/api/${name}`, apiHandler(name, searcher));
  get('/api/health', () => json('{}'));
  app.notFound(guarded(refuseOthers));
  app.onError((thrown) => {
    const { status, error } = failureOf(thrown);
    return json(JSON.stringify({ error }), status, status === 405 ? { allow: 'GET, HEAD' } : {});
  });
  return app;
}
