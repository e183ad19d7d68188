// What a command and its workers agree on: the queue, the shape of a job, and the roll of workers.
import type { Redis } from 'ioredis';
import type { Task } from '../task.js';

export const QUEUE_NAME = 'suffixkit';
export const HEARTBEAT_MILLISECONDS = 2000;
/** A task that has stalled this many times fails. */
export const MOST_STALLS = 3;

/** A sorted set of `ID THREADS`, scored by the time of the last heartbeat. */
const ROLL = 'suffixkit:workers';
const ABSENT_MILLISECONDS = 5 * HEARTBEAT_MILLISECONDS;

export interface JobData {
  /** Tasks are no public interface, so both ends must run the same release. */
  version: string;
  task: Task;
}

/** In milliseconds, by the one clock that all machines share. */
export async function redisTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Math.floor(Number(microseconds) / 1000);
}

export async function signRoll(redis: Redis, id: string, threads: number): Promise<void> {
  const now = await redisTime(redis);
  await redis.zadd(ROLL, now, `${id} ${threads}`);
  await redis.zremrangebyscore(ROLL, 0, now - ABSENT_MILLISECONDS);
}

export async function leaveRoll(redis: Redis, id: string, threads: number): Promise<void> {
  await redis.zrem(ROLL, `${id} ${threads}`);
}

/** The threads of all workers that are alive. */
export async function threadsOnRoll(redis: Redis): Promise<number> {
  const since = (await redisTime(redis)) - ABSENT_MILLISECONDS;
  const workers = await redis.zrangebyscore(ROLL, since, '+inf');
  return workers.reduce((sum, worker) => sum + Number(worker.split(' ')[1]), 0);
}
