// The thread side of a query pool.
import { workerData } from 'piscina';
import { openStoredIndex } from '../store/stored-index.js';
import { FollowedIndex } from './followed-index.js';
import type { Parameters } from './parameters.js';
import { type Failure, failureOf } from './refusal.js';
import { ROUTES } from './routes.js';

export interface Task {
  route: string;
  parameters: Parameters;
}

const index = new FollowedIndex(workerData as string, openStoredIndex, 0);

/** The answer is made JSON here, which spares the main thread. */
export default function answer({ route, parameters }: Task): string | Failure {
  try {
    return JSON.stringify(ROUTES[route].answer(index.current(), parameters));
  } catch (error) {
    return failureOf(error);
  }
}
