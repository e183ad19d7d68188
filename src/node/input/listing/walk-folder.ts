import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { SuffixkitError } from '../../../base/errors.js';
import { readFailed, readOrFail } from '../../file-errors.js';
import { checkHeapHolds } from '../../heap.js';
import { MANIFEST_FILE, SOURCE_LIST_FILE } from '../../store/manifest.js';
import { type InputFile, regularFile } from '../input-file.js';
import { isWithin, locate, nameFromBytes, systemPath } from '../paths.js';
import { addNotice, type InputReport } from '../report.js';
import {
  enterFolder,
  type IgnoreRules,
  ignoredBy,
  ownRules,
  ownRulesWithoutCatchAll,
  repositoryRules,
} from './gitignore.js';

export interface WalkOptions {
  /** Real paths. */
  excluded: ReadonlySet<string>;
  gitignore: boolean;
}

interface Entry {
  name: string;
  type: Pick<Dirent, 'isFile' | 'isDirectory' | 'isSymbolicLink'>;
}

/** What a listed file takes of the heap, with room for the copies of the list. */
const HEAP_PER_FILE = 512;
const FILES_PER_CHECK = 4096;
const VERSION_CONTROL = ['.git', '.hg', '.svn'];

/** In the order of their UTF-16 units, which no locale or file system changes. */
function readEntries(folder: string): Entry[] {
  const location = systemPath(folder);
  let entries = readdirSync(location, { withFileTypes: true }).map(
    (type): Entry => ({ name: type.name, type }),
  );
  if (entries.some(({ name }) => name.includes('\ufffd'))) {
    // Node's types do not say so, but these names are buffers.
    const options = { withFileTypes: true, encoding: 'buffer' as BufferEncoding } as const;
    entries = readdirSync(location, options).map((type) => ({
      name: nameFromBytes(type.name as unknown as Buffer),
      type,
    }));
  }
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function hasManifest(entries: Entry[]): boolean {
  return entries.some(({ name }) => name === MANIFEST_FILE);
}

/** An index has a manifest, or during its first build only shards, a list and work folders. */
function holdsIndex(entries: Entry[]): boolean {
  const isPart = ({ name, type }: Entry): boolean =>
    type.isDirectory()
      ? name.endsWith('.part')
      : name.endsWith('.shard') || SOURCE_LIST_FILE.test(name);
  return hasManifest(entries) || (entries.length > 0 && entries.every(isPart));
}

/** One walk. It follows no link to a folder, so it cannot loop and every location is real. */
class Walk {
  readonly files: InputFile[] = [];
  /** The first ignore file that left something out. */
  ignoreFile: string | undefined;
  readonly #root: string;
  readonly #options: WalkOptions;
  readonly #report: InputReport;

  constructor(root: string, options: WalkOptions, report: InputReport) {
    this.#root = root;
    this.#options = options;
    this.#report = report;
  }

  /** `prefix` is the folder's path as the user sees it, with its separator. */
  visitEntries(folder: string, prefix: string, entries: Entry[], rules: IgnoreRules): void {
    for (const { name, type } of entries) {
      const location = locate(folder, name);
      if (VERSION_CONTROL.includes(name) || this.#options.excluded.has(location)) continue;
      const ignoreFile = ignoredBy(rules, location, type.isDirectory());
      this.ignoreFile ??= ignoreFile;
      if (ignoreFile !== undefined) continue;
      const path = prefix + name;
      try {
        if (type.isDirectory()) this.#visitFolder(location, path, rules);
        else this.#visitFile(location, path, type.isSymbolicLink());
      } catch (error) {
        if ((error as NodeJS.ErrnoException).errno === undefined) throw error;
        addNotice(this.#report, path, `${readFailed(path, error).message}, so it was skipped`);
      }
    }
  }

  #visitFolder(folder: string, path: string, outer: IgnoreRules): void {
    const entries = readEntries(folder);
    if (holdsIndex(entries)) return;
    const has = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
    const rules = this.#options.gitignore ? enterFolder(outer, folder, has) : outer;
    this.visitEntries(folder, path + sep, entries, rules);
  }

  #visitFile(location: string, path: string, isLink: boolean): void {
    const stats = statSync(systemPath(location));
    // What a link inside the walk leads to is read under its own name.
    if (isLink && isWithin(this.#root, realpathSync.native(systemPath(location)))) return;
    if (stats.isFile()) {
      const count = this.files.push(regularFile(path, stats, false));
      if (count % FILES_PER_CHECK === 0) {
        checkHeapHolds(count * HEAP_PER_FILE, `the list of the files in ${this.#root}`);
      }
    } else if (stats.isDirectory()) {
      addNotice(this.#report, path, `${path} is a link to a folder, and is read only if named`);
    }
  }
}

/** The files below the folder `path`, depth first and by name. It opens none but ignore files. */
export function walkFolder(
  path: string,
  base: string,
  options: WalkOptions,
  report: InputReport,
): InputFile[] {
  const root = readOrFail(path, () => realpathSync.native(locate(base, path)));
  const entries = readOrFail(path, () => readEntries(root));
  if (holdsIndex(entries)) {
    const problem = hasManifest(entries)
      ? 'is an index, so it cannot be read as input; name the files that it was built from'
      : `is an index without its ${MANIFEST_FILE}, as when a build has not finished; build it again`;
    throw new SuffixkitError('BAD_INPUT', `${path} ${problem}`);
  }
  if (options.excluded.has(root)) {
    throw new SuffixkitError(
      'BAD_INPUT',
      `${path} is both an input and the output; choose another output`,
    );
  }
  const prefix = path === '.' || path === `.${sep}` ? '' : locate(path, '');
  const walkWith = (rules: IgnoreRules): Walk => {
    const walk = new Walk(root, options, report);
    walk.visitEntries(root, prefix, entries, rules);
    return walk;
  };
  if (!options.gitignore) return walkWith([]).files;

  const inherited = repositoryRules(root);
  const { files, ignoreFile } = walkWith(inherited ?? ownRules(root));
  if (ignoreFile === undefined || files.some((file) => !file.path.endsWith('.gitignore')))
    return files;
  const relaxed = inherited ? undefined : ownRulesWithoutCatchAll(root);
  if (relaxed) {
    const file = `${prefix}.gitignore`;
    addNotice(
      report,
      file,
      `${file} ignores everything with "/*" outside a repository, so that line was set aside; --no-gitignore sets all aside`,
    );
    return walkWith(relaxed).files;
  }
  throw new SuffixkitError(
    'BAD_INPUT',
    `every file in ${path} is ignored by ${ignoreFile}; --no-gitignore reads them all the same`,
  );
}
