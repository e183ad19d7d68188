/** What decoding needs of its runtime. Node has faster calls than a browser, and worse tables. */
export interface Codecs {
  isUtf8(bytes: Uint8Array): boolean;
  /** `text` is well-formed. */
  toUtf8(text: string): Uint8Array;
  /** A `TextDecoder` that follows the WHATWG Encoding Standard, and keeps a byte-order mark. */
  decoder(
    encoding: string,
    fatal: boolean,
  ): { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };
}

export const BROWSER_CODECS: Codecs = {
  isUtf8(bytes: Uint8Array): boolean {
    try {
      new TextDecoder('utf-8', { fatal: true }).decode(bytes);
      return true;
    } catch {
      return false;
    }
  },
  toUtf8: (text) => new TextEncoder().encode(text),
  decoder: (encoding, fatal) => new TextDecoder(encoding, { fatal, ignoreBOM: true }),
};
