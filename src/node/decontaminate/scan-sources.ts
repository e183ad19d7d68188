import type { InputOptions } from '../input/options.js';
import { mergeReport } from '../input/report.js';
import type { SourceFile } from '../output/plan.js';
import type { WorkerPool } from '../tasks/worker-pool.js';
import type { Comparison } from './documents.js';
import { gaugeOf } from './progress.js';
import { type ListedSource, partsOf } from './sources.js';
import type { ScanResult, ScanTask } from './tasks.js';

export interface ScannedSource {
  source: ListedSource;
  /** Its first document's number among all sources. */
  firstDocument: number;
  /** For plain inputs: the files that gave documents, which are numbered within this source. */
  files: SourceFile[];
}

export interface Scanned {
  sources: ScannedSource[];
  documents: number;
  /** By task: its first document's number among all sources. */
  firstDocuments: number[];
}

export interface Scanning {
  comparison: Comparison;
  options: InputOptions;
  folder: string;
  pool: WorkerPool;
  onProgress(fraction: number): void;
}

/** Leaves each task's findings in the folder, and the readers' notices in the sources' reports. */
export async function scanSources(sources: ListedSource[], job: Scanning): Promise<Scanned> {
  const { comparison, options, folder } = job;
  const totalBytes = sources.reduce((sum, source) => sum + source.bytes, 0);
  const parts = sources.flatMap((source) =>
    partsOf(source, options, totalBytes, job.pool.concurrency).map((part) => ({
      source,
      ...part,
    })),
  );
  const tasks = parts.map(
    ({ part }, number): ScanTask => ({
      kind: 'decontaminate/scan',
      folder,
      number,
      comparison,
      part,
    }),
  );
  const gauge = gaugeOf(folder, ({ number }: ScanTask) => parts[number].bytes);
  const results: ScanResult[] = await job.pool.runAll(tasks, job.onProgress, gauge);
  const scanned: Scanned = { sources: [], documents: 0, firstDocuments: [] };
  for (const [at, result] of results.entries()) {
    const { source, part } = parts[at];
    if (scanned.sources.at(-1)?.source !== source) {
      scanned.sources.push({ source, firstDocument: scanned.documents, files: [] });
    }
    scanned.firstDocuments.push(scanned.documents);
    scanned.documents += result.documents;
    if (!('list' in source && 'files' in part)) continue;
    mergeReport(source.list.report, result.report);
    const { files } = scanned.sources[scanned.sources.length - 1];
    for (const { file, reading, documents } of result.files) {
      const { path, copy, part: share } = part.files[file];
      const last = files.at(-1);
      if (last?.path === path && share && share.number > 0) {
        last.endDocument += documents;
        continue;
      }
      const firstDocument = last?.endDocument ?? 0;
      files.push({
        path,
        copy,
        base: source.list.base,
        reading,
        firstDocument,
        endDocument: firstDocument + documents,
      });
    }
  }
  return scanned;
}
