// What one request may ask of the server. docs/web.md states each of these.

export const MAX_PATTERN_CHARACTERS = 4096;
export const MAX_RESULTS = 10_000;
export const DEFAULT_RESULTS = 1000;
export const MAX_REPEATS = 1000;
/** How much of each repeat is sent. */
export const REPEAT_CHARACTERS = 1000;
export const REPEAT_PLACES = 10;
/** Of document text in one answer. */
export const MAX_TEXT_BYTES: number = 8 * 2 ** 20;
/** The address and the headers. The longest pattern fits, at 12 bytes per escaped character. */
export const MAX_REQUEST_BYTES: number = 2 ** 16;
export const DEFAULT_TIMEOUT_SECONDS = 10;
/** Repeats may take this many times as long. */
export const REPEATS_PATIENCE = 12;
/** Per pool. There are more threads than cores, so that slow queries share them with quick ones. */
export const MAX_RUNNING = 8;
export const MAX_WAITING = 512;
