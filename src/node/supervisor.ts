/** The process that the user started, where that has handed its work to this one. */
export const supervisor: {
  pid?: number;
  /** It would have to remove the folder after a crash. */
  noteScratchFolder?(path: string): void;
} = {};
