// Megatron keeps bare tokens in NAME.bin, and their type and the documents' offsets in NAME.idx.
import { peekFile } from '../blocks.js';
import type { InputFile } from '../input-file.js';
import { locate } from '../paths.js';

const MAGIC = 'MMIDIDX\0\0';
/** The type's code follows the magic and a version of 8 bytes. */
const TYPE_OFFSET = MAGIC.length + 8;
/** The codes of int16, int32 and uint16. */
const FORMAT_OF_TYPE: Record<number, 'u16' | 'u32'> = { 3: 'u16', 4: 'u32', 8: 'u16' };

export function startsAsMegatronIndex(head: Buffer): boolean {
  return head[0] === 0x4d && head.toString('latin1', 0, MAGIC.length) === MAGIC;
}

/** The format that the `.idx` beside a `.bin` file declares, if there is one. */
export function megatronFormat({ path }: InputFile, base: string): 'u16' | 'u32' | undefined {
  if (!path.endsWith('.bin')) return undefined;
  const head = peekFile(locate(base, path.replace(/bin$/, 'idx')), TYPE_OFFSET + 1);
  return startsAsMegatronIndex(head) ? FORMAT_OF_TYPE[head[TYPE_OFFSET]] : undefined;
}
