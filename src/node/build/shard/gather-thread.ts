// The second thread of a gather.
import { workerData } from 'node:worker_threads';
import { fillRing, type Ring } from './gather-ahead.js';

fillRing(workerData as Ring);
