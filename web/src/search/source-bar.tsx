import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted, formatSize, onOneLine } from '../format.js';
import { useWindowEvent } from '../use-window-event.js';
import type { Corpus } from './backend.js';
import type { Progress } from './browser/messages.js';
import { droppedFiles } from './dropped-files.js';
import type { Source } from './use-source.js';

const ORIGINS = { server: 'On the server', sample: 'Sample text', user: 'Your text' };
const KINDS = {
  text: '',
  bytes: ' of raw data',
  dna: ' of DNA',
  rna: ' of RNA',
  protein: ' of protein',
  mixed: ' of sequences',
  u16: ' of tokens',
  u32: ' of tokens',
};
const SHOWN_NOTICES = 5;

function Description({ corpus }: { corpus: Corpus }): VNode {
  return (
    <p class="source-name">
      <strong>{ORIGINS[corpus.origin]}</strong> {counted(corpus.documents, 'document')},{' '}
      {formatSize(corpus.bytes)}
      {KINDS[corpus.molecule ?? corpus.kind]}
    </p>
  );
}

function Building({ progress, cancel }: { progress: Progress; cancel?: () => void }): VNode {
  const { stage, done, bytes } = progress;
  return (
    <>
      <div class="building">
        {stage === 'reading' ? 'Reading…' : `Sorting the suffixes of ${formatSize(bytes)}…`}
        <progress
          key={stage}
          aria-label="Indexing"
          {...(stage === 'reading' && { max: bytes || 1, value: done })}
        />
      </div>
      {cancel && (
        <button type="button" class="button" onClick={cancel}>
          Cancel
        </button>
      )}
    </>
  );
}

function Choices({ source, load }: { source: Source; load: Source['load'] }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const dialog = useRef<HTMLDialogElement>(null);
  const pasted = useRef<HTMLTextAreaElement>(null);
  const pick = (): void => {
    const input = picker.current as HTMLInputElement;
    if (input.files?.length) load([...input.files]);
    input.value = '';
  };
  const indexPasted = (event: Event): void => {
    event.preventDefault();
    dialog.current?.close();
    load([new File([pasted.current?.value ?? ''], 'pasted text')]);
  };
  return (
    <div class="choices">
      {source.corpus?.origin === 'user' && (
        <button type="button" class="button" onClick={() => load()}>
          Use the sample
        </button>
      )}
      <button type="button" class="button" onClick={() => dialog.current?.showModal()}>
        Paste text
      </button>
      <button type="button" class="button" onClick={() => picker.current?.click()}>
        Open files
      </button>
      <input ref={picker} type="file" multiple hidden onChange={pick} />
      <dialog ref={dialog} class="card" aria-labelledby="paste-title">
        <form onSubmit={indexPasted}>
          <h2 id="paste-title">Paste text to search</h2>
          <textarea ref={pasted} aria-label="Text to index" rows={10} required spellcheck={false} />
          <div class="choices">
            <p class="quiet">It stays in this browser.</p>
            <button type="button" class="button" onClick={() => dialog.current?.close()}>
              Cancel
            </button>
            <button type="submit" class="button primary">
              Index it
            </button>
          </div>
        </form>
      </dialog>
    </div>
  );
}

/** The whole window takes dropped files. */
function DropTarget({ load }: { load: Source['load'] }): VNode | null {
  const [isOver, setOver] = useState(false);
  const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');
  const accept = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setOver(true);
  };
  // The last of these two decides whether the browser delivers the drop.
  useWindowEvent('dragenter', accept);
  useWindowEvent('dragover', accept);
  useWindowEvent('dragleave', (event) => setOver(isOver && event.relatedTarget !== null));
  useWindowEvent('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setOver(false);
    load(droppedFiles(event.dataTransfer as DataTransfer));
  });
  return isOver ? <div class="drop-cover">Drop files or folders to index them here</div> : null;
}

/** What is being searched, and the ways to change it. */
export function SourceBar({ source, onLoad }: { source: Source; onLoad: () => void }): VNode {
  const { corpus, progress, notices, error, isServed } = source;
  const load: Source['load'] = (files) => {
    onLoad();
    source.load(files);
  };
  const unshown = notices.length - SHOWN_NOTICES;
  return (
    <section aria-label="What is searched">
      <div class="source">
        {progress && <Building progress={progress} cancel={corpus && source.cancel} />}
        {!progress && corpus && <Description corpus={corpus} />}
        {!progress && !isServed && <Choices source={source} load={load} />}
        {!isServed && <DropTarget load={load} />}
      </div>
      {error && (
        <p class="message error" role="alert">
          {error}
        </p>
      )}
      {notices.length > 0 && (
        <ul class="message notices" aria-label="Notices">
          {notices.slice(0, SHOWN_NOTICES).map((notice) => (
            <li key={notice}>{onOneLine(notice)}</li>
          ))}
          {unshown > 0 && (
            <li>
              <details>
                <summary>{counted(unshown, 'more notice')}</summary>
                {notices.slice(SHOWN_NOTICES).map(onOneLine).join('\n')}
              </details>
            </li>
          )}
        </ul>
      )}
    </section>
  );
}
