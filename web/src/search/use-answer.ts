import { useEffect, useState } from 'preact/hooks';
import { sentenceOf } from '../format.js';
import type { Backend, Input, Output, RequestName } from './backend.js';

/** While a request is pending, the answer to the one before stays, so that typing does not flicker. */
export interface Answer<Value> {
  value?: Value;
  error?: string;
  ms?: number;
  isPending: boolean;
}

/** Runs `load` whenever the backend or `key` changes, and aborts the run before. No key, no run. */
export function useLoaded<Value>(
  backend: Backend,
  key: string | undefined,
  load: (signal: AbortSignal) => Promise<Value>,
): Answer<Value> {
  type Settled = Omit<Answer<Value>, 'isPending'> & { key?: string; backend?: Backend };
  const [settled, setSettled] = useState<Settled>({});
  useEffect(() => {
    if (key === undefined) return setSettled({});
    const stop = new AbortController();
    const started = performance.now();
    const settle = (outcome: Settled): void => {
      if (stop.signal.aborted) return;
      setSettled({ ...outcome, key, backend, ms: performance.now() - started });
    };
    load(stop.signal).then(
      (value) => settle({ value }),
      (error) => settle({ error: sentenceOf(error) }),
    );
    return () => stop.abort();
  }, [backend, key]);
  if (key === undefined || settled.backend !== backend) return { isPending: key !== undefined };
  return { ...settled, isPending: settled.key !== key };
}

export function useAnswer<Name extends RequestName>(
  backend: Backend,
  name: Name,
  input: Input<Name> | undefined,
): Answer<Output<Name>> {
  return useLoaded(backend, JSON.stringify(input), (signal) =>
    backend.ask(name, input as Input<Name>, signal),
  );
}
