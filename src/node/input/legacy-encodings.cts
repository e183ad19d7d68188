// CommonJS, because only `require` loads a package on demand, synchronously and in a bundler's sight.
interface LegacyEncodings {
  TextDecoder: typeof TextDecoder;
  normalizeEncoding(label: string): string | null;
}

export = { load: (): LegacyEncodings => require('@exodus/bytes/encoding.js') };
