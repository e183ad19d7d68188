import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { start, until } from '../node/build/support.js';
import { folderWith } from '../support/command.js';

export const PASSWORD = 'open-sesame';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A Redis on loopback that keeps nothing on disk. */
export async function startRedis(wantedPort?: number) {
  const port = wantedPort ?? (await freePort());
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--requirepass',
    PASSWORD,
  ];
  const child = spawn('redis-server', args, { cwd: folderWith() });
  await once(child, 'spawn');
  const closed = once(child, 'close');
  const stop = async () => {
    child.kill('SIGKILL');
    await closed;
  };
  onTestFinished(stop);
  let log = '';
  child.stdout.on('data', (data) => {
    log += data;
  });
  await until(() => log.includes('Ready to accept') || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(log);
  const freeze = () => void child.kill('SIGSTOP');
  return { url: `redis://:${PASSWORD}@127.0.0.1:${port}`, port, stop, freeze };
}

export function openQueue(url: string) {
  const connection = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  const queue = new Queue('suffixkit', { connection }).on('error', () => {});
  onTestFinished(() => connection.disconnect());
  return queue;
}

/** `limit` is for `ulimit`. */
export async function startWorker(cwd: string, url: string, flags: string[] = [], limit?: string) {
  const worker = start(
    cwd,
    ['worker', '--queue', url, '--threads', '1', '--json', ...flags],
    limit,
  );
  const events = () =>
    worker.output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await until(() => events().length > 0 || worker.child.exitCode !== null);
  if (worker.child.exitCode !== null) throw new Error(worker.output.stderr);
  const jobs = (event: string, kind: string): string[] =>
    events()
      .filter((entry) => entry.event === event && entry.kind.startsWith(kind))
      .map((entry) => entry.job);
  return { ...worker, events, jobs };
}

export type Worker = Awaited<ReturnType<typeof startWorker>>;

/** Freezes `worker` inside a task of that kind, and gives the job. */
export async function freezeInMidTask(worker: Worker, kind: string): Promise<string> {
  const running = () =>
    worker.jobs('started', kind).find((job) => !worker.jobs('finished', kind).includes(job));
  for (;;) {
    await until(running);
    worker.child.kill('SIGSTOP');
    await new Promise((resolve) => setTimeout(resolve, 30));
    const job = running();
    if (job) return job;
    worker.child.kill('SIGCONT');
  }
}

export async function killInMidTask(worker: Worker, kind: string): Promise<string> {
  const job = await freezeInMidTask(worker, kind);
  worker.child.kill('SIGKILL');
  return job;
}
