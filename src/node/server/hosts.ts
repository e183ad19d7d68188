// Which Host headers are answered. A foreign site can point a name of its own at this machine, and
// a browser would then let it read the answers. It cannot do that with a bare address.
import { isIP } from 'node:net';
import { hostname } from 'node:os';

const HOST_HEADER = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d*)?$/i;

export function isLoopback(name: string): boolean {
  return name === 'localhost' || name === '::1' || (isIP(name) === 4 && name.startsWith('127.'));
}

/**
 * Accepts loopback, the name that the server listens on and `allowed`. Off loopback it also accepts
 * the machine's name and any address. Ports are ignored, since tunnels and containers change them.
 */
export function hostFilter(
  listeningOn: string,
  allowed: readonly string[],
): (header: string | undefined) => boolean {
  const isPublic = !isLoopback(listeningOn);
  const own = isPublic ? [hostname(), `${hostname()}.local`] : [];
  const names = new Set([listeningOn, ...allowed, ...own].map(nameIn));
  return (header) => {
    const name = nameIn(header ?? '');
    if (name === undefined) return false;
    return isLoopback(name) || names.has(name) || (isPublic && isIP(name) !== 0);
  };
}

function nameIn(host: string): string | undefined {
  const parts = HOST_HEADER.exec(host);
  return (parts?.[1] ?? parts?.[2])?.toLowerCase();
}
