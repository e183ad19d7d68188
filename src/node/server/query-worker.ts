// The thread side of a query pool.
import { workerData } from 'piscina';
import { errorCodeOf } from '../file-errors.js';
import { openStoredIndex } from '../store/stored-index.js';
import { FollowedIndex } from './followed-index.js';
import type { Parameters } from './parameters.js';
import { type Failure, failureOf } from './refusal.js';
import { ROUTES } from './routes.js';

export interface RouteCall {
  route: string;
  parameters: Parameters;
}

const index = new FollowedIndex(workerData as string, openStoredIndex, 0);

/** The answer is made JSON here, which spares the main thread. */
export default function answer(task: RouteCall): string | Failure {
  try {
    return JSON.stringify(ROUTES[task.route].answer(index.current(), task.parameters));
  } catch (error) {
    if (errorCodeOf(error) === 'INDEX_CHANGED') {
      index.close();
      return answer(task);
    }
    return failureOf(error);
  }
}
