// The scripts of the manual that need Redis and a worker.
import { expect } from 'vitest';
import { until } from '../node/build/support.js';
import { suffixkit } from '../support/command.js';
import { projectWith, ROOT } from '../support/manual.js';
import { testScripts } from '../support/scripts.js';
import { startRedis, startWorker } from './support.js';

testScripts('cluster', {
  'docs/queries.md#threads-queues-and-progress': async (follow) => {
    const cwd = projectWith(ROOT, { 'a.txt': 'mississippi', 'patterns.txt': 'ssi\np\n' });
    expect(suffixkit(cwd, ['index', 'a.txt', '-o', 'corpus.sfx']).status).toBe(0);
    const { url } = await startRedis();
    const worker = await startWorker(cwd, url);
    const replace = { 'redis://localhost:6379': url, '/shared/tmp': cwd };
    expect(await follow({ cwd, replace })).toEqual(['2\tssi\n2\tp\n']);
    await until(() => worker.jobs('finished', '').length > 0);
  },
});
