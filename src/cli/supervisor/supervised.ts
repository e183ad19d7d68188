// The command's own side of being supervised.

/** Set for a supervised command, to the descriptor that leads to the user's standard error. */
export const STANDARD_ERROR_VARIABLE = 'SUFFIXKIT_STANDARD_ERROR';

export const STANDARD_ERROR: number = Number(process.env[STANDARD_ERROR_VARIABLE]) || 2;
export const isSupervised: boolean = STANDARD_ERROR !== 2;

export async function joinSupervisor(): Promise<void> {
  // It stands in for the watchdog on a system without a shell.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL')).channel?.unref();
  const { ScratchFolder } = await import('../../node/tasks/scratch-folder.js');
  ScratchFolder.onCreate = (path: string): unknown => process.send?.(path, () => {});
}
