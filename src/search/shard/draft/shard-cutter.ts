import type { DocumentLabel } from '../../../text/document-label.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import { isContinuation } from '../../../text/utf8.js';
import type { ShardContent } from '../shard-format.js';
import { ShardDraft } from './shard-draft.js';

/** Room for one character or token and a terminator. */
export const MIN_SHARD_BYTES = 8;
const TABLE_ALLOWANCE = 2 ** 16;

/**
 * Cuts a stream of documents into unsorted shards of at most `shardBytes` of text, terminators
 * included. Only a document larger than that is split, and text between characters. The cuts
 * depend on the documents alone, not on how they arrive. A shard also ends once its tables take
 * half of `shardBytes`, which bounds its memory.
 */
export class ShardCutter {
  readonly #kind: Kind;
  readonly #shardBytes: number;
  readonly #onShard: (content: ShardContent) => void;
  readonly #reusesMemory: boolean;
  #draft: ShardDraft;
  #label: DocumentLabel = {};
  #continuesPrevious = false;

  /** With a `buffer` for the text, all shards share one memory: each is valid during `onShard`. */
  constructor(
    kind: Kind,
    shardBytes: number,
    onShard: (content: ShardContent) => void,
    buffer?: Uint8Array,
  ) {
    this.#kind = kind;
    this.#shardBytes = shardBytes - (shardBytes % widthOfKind(kind));
    this.#onShard = onShard;
    this.#reusesMemory = buffer !== undefined;
    this.#draft = new ShardDraft(kind, buffer);
  }

  begin(label: DocumentLabel): void {
    const tablesFull = this.#draft.tableByteLength > this.#shardBytes / 2 + TABLE_ALLOWANCE;
    if (this.#room() < 0 || tablesFull) this.#cut(false);
    this.#label = label;
  }

  /** `bytes` holds whole characters or tokens. */
  write(bytes: Uint8Array): void {
    let rest = bytes;
    while (rest.length > this.#room()) {
      if (this.#draft.pieceCount > 0) {
        const open = this.#draft.dropOpenPiece();
        this.#cut(false);
        this.#draft.write(open);
        continue;
      }
      let fitting = this.#room();
      for (let back = 0; back < 3 && fitting > 0 && this.#kind === 'text'; back++) {
        if (isContinuation(rest[fitting])) fitting--;
      }
      this.#draft.write(rest.subarray(0, fitting));
      this.#draft.endPiece(this.#label);
      this.#cut(true);
      rest = rest.subarray(fitting);
    }
    this.#draft.write(rest);
  }

  end(): void {
    this.#draft.endPiece(this.#label);
  }

  /** Gives up the last shard, unless it is empty. */
  finish(): void {
    if (this.#draft.pieceCount > 0) this.#onShard(this.#draft.finish(this.#continuesPrevious));
  }

  /** How many more bytes the open piece may take. */
  #room(): number {
    return this.#shardBytes - this.#draft.byteLength - widthOfKind(this.#kind);
  }

  #cut(insideDocument: boolean): void {
    this.#onShard(this.#draft.finish(this.#continuesPrevious, insideDocument));
    this.#continuesPrevious = insideDocument;
    if (this.#reusesMemory) this.#draft.clear();
    else this.#draft = new ShardDraft(this.#kind);
  }
}
