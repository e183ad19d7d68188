// The command's own side of being supervised.
import { supervisor } from '../../node/supervisor.js';

/** Set for a supervised command, to the descriptor that leads to the user's standard error. */
export const STANDARD_ERROR_VARIABLE = 'SUFFIXKIT_STANDARD_ERROR';

export const STANDARD_ERROR: number = Number(process.env[STANDARD_ERROR_VARIABLE]) || 2;
export const isSupervised: boolean = STANDARD_ERROR !== 2;

export function joinSupervisor(): void {
  // It stands in for the watchdog on a system without a shell.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL')).channel?.unref();
  supervisor.pid = process.ppid;
  supervisor.noteScratchFolder = (path: string): unknown => process.send?.(path, () => {});
}
