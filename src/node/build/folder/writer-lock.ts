// One writer at a time. Each writer makes a work folder whose name says which process it is, then
// looks for the folder of another that still runs. All that a writer publishes is renamed out of
// its work folder, so one that was wrongly taken for dead can publish nothing more.
import { mkdirSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { SuffixkitError } from '../../../base/errors.js';
import { errorCodeOf } from '../../file-errors.js';
import { readProc, readProcLink, statFields } from '../../proc.js';
import { supervisor } from '../../supervisor.js';
import { REMOVAL, randomName } from '../../write-file.js';

/** Process number, machine, start of the process, and a random part. */
const WORK_FOLDER = /^writer-(\d+)-(\d+)-(\d+)-[0-9a-z]+\.part$/;
const HEARTBEAT_MILLISECONDS = 5000;
/** A process on another machine cannot be looked up, so there the heartbeat decides. */
const SILENT_MINUTES = 2;
/** Two that start together may each see the other. Both step back, and try again. */
const ATTEMPTS = 4;

export function isWorkFolder(name: string): boolean {
  return WORK_FOLDER.test(name);
}

/** Stands for the set of processes whose numbers mean the same as here. */
function thisMachine(): number {
  return crc32(hostname() + readProcLink('self/ns/pid'));
}

/** Tells a process from a later one of the same number, and from its corpse. 0 where unknown. */
function startOf(pid: number): number {
  const fields = statFields(pid);
  if (!fields) return 0;
  const boot = readProc('sys/kernel/random/boot_id');
  return crc32(`${boot} ${fields[19]} ${fields[0] === 'Z'}`);
}

function isRunning(pid: number, start: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCodeOf(error) !== 'EPERM') return false;
  }
  return [0, start].includes(startOf(pid));
}

function lastChange(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** Why the writer behind `name` must be left alone, or nothing if it is dead. */
function objectionTo(folder: string, name: string, now: number): string | undefined {
  const [pid, machine, start] = (WORK_FOLDER.exec(name) as string[]).slice(1).map(Number);
  if (machine === thisMachine()) {
    return isRunning(pid, start) ? `(process ${pid}); wait for it to end, or stop it` : undefined;
  }
  if (now - lastChange(join(folder, name)) > SILENT_MINUTES * 60_000) return undefined;
  return `on another machine or container; wait for it to end, or if it has died, for ${SILENT_MINUTES} minutes`;
}

export interface WriterLock {
  /** For unfinished files. It goes with the lock. */
  workFolder: string;
  release(): void;
}

function hold(workFolder: string): WriterLock {
  // The file system's clock stamps this change, so the clocks of the machines need not agree.
  const heartbeat = setInterval(() => {
    try {
      mkdirSync(join(workFolder, 'heartbeat'));
      rmdirSync(join(workFolder, 'heartbeat'));
    } catch {
      // The build's own writes will meet the same fault, and report it.
    }
  }, HEARTBEAT_MILLISECONDS).unref();
  return {
    workFolder,
    release(): void {
      clearInterval(heartbeat);
      rmSync(workFolder, REMOVAL);
    },
  };
}

/** Takes the lock of `folder`, and clears away the work of dead writers. */
export async function lockFolder(folder: string, shownAs: string): Promise<WriterLock> {
  const pid = supervisor.pid ?? process.pid;
  const name = `writer-${pid}-${thisMachine()}-${startOf(pid)}-${randomName()}.part`;
  const workFolder = join(folder, name);
  for (let attempt = 1; ; attempt++) {
    mkdirSync(workFolder, { recursive: true });
    const now = lastChange(workFolder);
    const others = readdirSync(folder).filter((other) => other !== name && isWorkFolder(other));
    const objection = others.map((other) => objectionTo(folder, other, now)).find(Boolean);
    if (!objection) {
      for (const other of others) rmSync(join(folder, other), REMOVAL);
      return hold(workFolder);
    }
    rmSync(workFolder, REMOVAL);
    if (attempt === ATTEMPTS) {
      throw new SuffixkitError(
        'INDEX_LOCKED',
        `${shownAs} is locked: another build is writing it ${objection}`,
      );
    }
    await setTimeout(5 + 40 * Math.random());
  }
}
