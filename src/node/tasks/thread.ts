// The entry point of a worker thread.
import { handlerOf } from './handlers.js';
import { type Outcome, outcomeOf, type Task } from './task.js';

export interface Assignment {
  task: Task;
  /** The folder that the task is confined to. Checking many paths is heavy, so it is done here. */
  root?: string;
  /** Where the thread says which it is, so that its progress can be watched. */
  threadId?: Int32Array;
}

export default function perform({ task, root, threadId }: Assignment): Promise<Outcome> {
  return outcomeOf(async () => {
    if (threadId) {
      Atomics.store(threadId, 0, (await import('./queue/stall-watch.js')).systemThreadId());
    }
    const handler = await handlerOf(task);
    if (root !== undefined) (await import('./confine.js')).confine(root, handler.paths(task));
    return handler.run(task);
  });
}
