// Where the code for each kind of task lives. A thread loads only the families that it runs.
import { describe } from '../../base/arguments.js';
import { SuffixkitError } from '../../base/errors.js';
import type { Task, TaskHandler, TaskHandlers } from './task.js';

const FAMILIES: Record<string, () => Promise<{ tasks: TaskHandlers }>> = {
  build: () => import('../build/tasks.js'),
  decontaminate: () => import('../decontaminate/tasks.js'),
  dedup: () => import('../dedup/tasks.js'),
  query: () => import('../query/tasks.js'),
};

export async function handlerOf(task: Task): Promise<TaskHandler> {
  const [family, name] = String(task?.kind).split('/');
  if (Object.hasOwn(FAMILIES, family)) {
    const { tasks } = await FAMILIES[family]();
    if (Object.hasOwn(tasks, name)) return tasks[name];
  }
  throw new SuffixkitError('QUEUE_FAILED', `there is no task of the kind ${describe(task?.kind)}`);
}
