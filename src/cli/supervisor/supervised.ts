// The command's own side of being supervised.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';

export const COMMAND_FILE: URL = new URL('../../bin/suffixkit.cjs', import.meta.url);
export const CHILD_VARIABLE = 'SUFFIXKIT_IS_CHILD';

export const isChild: boolean = process.env[CHILD_VARIABLE] === '1' && process.connected === true;
/** Present on the command's own thread. */
export const supervisorPort: MessagePort | null = workerData?.listening ? parentPort : null;
export const isSupervised: boolean = isChild || supervisorPort !== null;

export async function joinSupervisor(): Promise<undefined> {
  const { ScratchFolder } = await import('../../node/tasks/scratch-folder.js');
  ScratchFolder.onCreate = (path: string): unknown =>
    supervisorPort ? supervisorPort.postMessage(path) : process.send?.(path, () => {});
  if (!isChild) return;
  // Only `kill -9` ends the supervisor first, and it was meant for the work.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL')).channel?.unref();
}
