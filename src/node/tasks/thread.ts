// The entry point of a worker thread.
import { handlerOf, type Outcome, outcomeOf, type Task } from './task.js';

export default function perform(task: Task): Promise<Outcome> {
  return outcomeOf(async () => (await handlerOf(task)).run(task));
}
