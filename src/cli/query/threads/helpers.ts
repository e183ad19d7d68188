// Starts and ends the threads that help with one query.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { THREAD_LIMITS } from '../../../node/thread-budget.js';
import type { Assignment } from './query-thread.js';

export interface Helpers {
  /** Ends the threads. If one has stopped the query with this status, it throws or exits as that did. */
  end(stopStatus: number | undefined): void;
}

export function startHelpers(count: number, assignment: Omit<Assignment, 'errors'>): Helpers {
  const channels = Array.from({ length: count }, () => new MessageChannel());
  const workers = channels.flatMap(({ port2: errors }) => {
    try {
      const worker = new Worker(new URL('../../../bin/query-thread.cjs', import.meta.url), {
        workerData: { ...assignment, errors },
        transferList: [errors],
        // Otherwise Node opens this process's streams, which makes a pipe stop blocking.
        stdout: true,
        stderr: true,
        execArgv: [],
        resourceLimits: THREAD_LIMITS,
      });
      // A thread that cannot start has claimed no part.
      worker.on('error', () => {});
      return [worker];
    } catch {
      return [];
    }
  });
  return {
    end(stopStatus: number | undefined): void {
      const messages = channels.map(({ port1 }) => receiveMessageOnPort(port1)?.message);
      for (const worker of workers) void worker.terminate();
      const message = messages.find((text) => text !== undefined);
      if (stopStatus === undefined) return;
      if (message !== undefined) throw new Error(message);
      process.exit(stopStatus);
    },
  };
}
