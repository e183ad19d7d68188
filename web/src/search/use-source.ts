// Which index is searched: the server's, or one built in the browser.
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { sentenceOf } from '../format.js';
import type { Corpus } from './backend.js';
import { BrowserBackend } from './browser/browser-backend.js';
import type { Progress } from './browser/messages.js';
import { sampleFiles } from './sample/sample.js';
import { openServerCorpus } from './server-backend.js';

interface State {
  /** While new files are indexed, and if they fail, the index before them stays. */
  corpus?: Corpus;
  progress?: Progress;
  /** What was done to files that were not plain UTF-8. */
  notices: string[];
  error?: string;
}

export interface Source extends State {
  isServed: boolean;
  /** Without files it loads the sample. */
  load(files?: File[] | Promise<File[]>): void;
  cancel(): void;
}

export function useSource(): Source {
  const isServed = document.querySelector('meta[name=suffixkit-source][content=server]') !== null;
  const [state, setState] = useState<State>({ notices: [] });
  const building = useRef<BrowserBackend | undefined>(undefined);
  const change = (changes: Partial<State>): void => setState((old) => ({ ...old, ...changes }));

  const cancel = (): void => {
    building.current?.close();
    building.current = undefined;
    change({ progress: undefined });
  };

  const load = async (files?: File[] | Promise<File[]>): Promise<void> => {
    cancel();
    const backend = new BrowserBackend();
    building.current = backend;
    const update = (changes: Partial<State>): void => {
      if (building.current === backend) change(changes);
    };
    update({ error: undefined, notices: [], progress: { stage: 'reading', done: 0, bytes: 0 } });
    try {
      const chosen = (await files) ?? sampleFiles();
      const { summary, notices } = await backend.build(chosen, (progress) => update({ progress }));
      if (!summary) {
        backend.close();
        update({ notices, error: 'There is no text to index in that.' });
      } else {
        update({ notices, corpus: { ...summary, backend, origin: files ? 'user' : 'sample' } });
      }
    } catch (error) {
      backend.close();
      update({ error: sentenceOf(error) });
    }
    update({ progress: undefined });
    if (building.current === backend) building.current = undefined;
  };

  // Before any event, so that the sample cannot replace files that were chosen at once.
  useLayoutEffect(() => {
    if (!isServed) return void load();
    openServerCorpus().then(
      (corpus) => change({ corpus }),
      (error) => change({ error: sentenceOf(error) }),
    );
  }, []);

  const backend = state.corpus?.backend;
  useEffect(
    () => (backend instanceof BrowserBackend ? () => backend.close() : undefined),
    [backend],
  );

  return { ...state, isServed, load, cancel };
}
