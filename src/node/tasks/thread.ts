// The entry point of a worker thread.
import { handlerOf, type Outcome, outcomeOf, type Task } from './task.js';

export interface Assignment {
  task: Task;
  /** The folder that the task is confined to. Checking many paths is heavy, so it is done here. */
  root?: string;
}

export default function perform({ task, root }: Assignment): Promise<Outcome> {
  return outcomeOf(async () => {
    const handler = await handlerOf(task);
    if (root !== undefined) (await import('./confine.js')).confine(root, handler.paths(task));
    return handler.run(task);
  });
}
