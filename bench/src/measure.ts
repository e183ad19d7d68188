// Every figure comes from a fresh process with default flags, as the median of a few rounds.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH, peerCommand, SUFFIXKIT, scratch } from './workspace.js';

export const ROUNDS: number = Number(process.env.ROUNDS ?? 3);

/** One line of the report. */
export interface Row {
  what: string;
  /** The figures with their units, such as `1.20 s`. */
  ours: string;
  peer?: string;
  /** The number that the target is about, and its unit: `x` for a ratio to the peer. */
  result?: number;
  unit?: string;
  atMost?: number;
  atLeast?: number;
  /** The two times of a race, for the charts. */
  seconds?: { ours: number; peer: number };
}

/** A suite's cases by name. Each checks its answers against the peer's, and throws if they differ. */
export type Suite = Record<string, () => Row[] | Promise<Row[]>>;

export interface Run {
  /** The whole process, by the wall clock. */
  seconds: number;
  peakBytes: number;
  stdout: string;
}

/** Runs a command to its end. Status 1, which is "nothing found" to a search, is a failure too. */
export function run(command: string, args: string[]): Run {
  const report = scratch('time.txt');
  const timer = peerCommand('/usr/bin/time', 'time');
  const start = performance.now();
  const child = spawnSync(timer, ['-f', '%M', '-o', report, command, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (child.status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${child.stderr}`);
  return { seconds, peakBytes: Number(readFileSync(report, 'utf8')) * 1024, stdout: child.stdout };
}

/** As `run`, with the output going through a pipe to `wc`, which keeps up where Node would not. */
export function runPiped(command: string, args: string[]): Run {
  return run('bash', ['-o', 'pipefail', '-c', '"$@" | wc -c', 'bash', command, ...args]);
}

export function runSuffixkit(args: string[]): Run {
  return run(process.execPath, [SUFFIXKIT, ...args]);
}

/** Runs a command that prints one JSON object. Its fields, such as `seconds`, replace the run's. */
export function runReporting<T>(command: string, args: string[]): Run & T {
  const result = run(command, args);
  return { ...result, ...(JSON.parse(result.stdout) as T) };
}

/** Runs `probes/NAME.ts`, which prints one JSON object. */
export function runProbe<T>(name: string, args: string[]): Run & T {
  return runReporting<T>(process.execPath, [join(BENCH, 'out', 'probes', `${name}.js`), ...args]);
}

/** Runs the contenders in turn, round after round, and gives the median run of each. */
export function medians<T extends { seconds: number }[]>(
  ...contenders: { [Place in keyof T]: () => T[Place] }
): T {
  const rounds = Array.from({ length: ROUNDS }, () => contenders.map((contender) => contender()));
  return contenders.map((_, place) => {
    const runs = rounds.map((round) => round[place]).sort((a, b) => a.seconds - b.seconds);
    return runs[runs.length >> 1];
  }) as T;
}

export function formatSeconds(seconds: number): string {
  const [value, unit] =
    seconds >= 1 ? [seconds, 's'] : seconds >= 1e-3 ? [seconds * 1e3, 'ms'] : [seconds * 1e6, 'µs'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

export function formatBytes(bytes: number): string {
  return `${Number((bytes / 1e6).toPrecision(3))} MB`;
}

/** A row for our time over the peer's (`atMost`), or for the peer's over ours (`atLeast`). */
export function timeRow(
  what: string,
  ours: number,
  peer: { name: string; seconds: number },
  target: { atMost?: number; atLeast?: number } = {},
): Row {
  const isSpeedup = target.atLeast !== undefined;
  return {
    what,
    ours: formatSeconds(ours),
    peer: `${peer.name} ${formatSeconds(peer.seconds)}`,
    result: isSpeedup ? peer.seconds / ours : ours / peer.seconds,
    unit: isSpeedup ? 'x as fast' : 'x the time',
    seconds: { ours, peer: peer.seconds },
    ...target,
  };
}
