import { isIndex } from './store/stored-index.js';

/** An index, or a run of other arguments, which are read as input. */
export type Source = { index: string } | { inputs: string[] };

export function groupSources(paths: string[]): Source[] {
  const sources: Source[] = [];
  for (const path of paths) {
    const last = sources.at(-1);
    if (path !== '-' && isIndex(path)) sources.push({ index: path });
    else if (last && 'inputs' in last) last.inputs.push(path);
    else sources.push({ inputs: [path] });
  }
  return sources;
}

export function nameOfSource(source: Source): string {
  return 'index' in source ? source.index : source.inputs[0];
}
