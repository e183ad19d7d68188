// Writes src/generated/zstd.ts: the reference zstd decoder as WebAssembly, in base64. zstddec ships
// that binary, but can start it only asynchronously and through `fetch`, and hides its error codes.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Every WebAssembly binary starts with these characters in base64. */
const BINARY = /"(AGFzbQ[\w+/=]+)"/;
const LICENCE = /\/\*\*\s*\* BSD License[\s\S]*?\*\//;

export function inlineZstd(): void {
  const source = readFileSync(createRequire(import.meta.url).resolve('zstddec/stream'), 'utf8');
  const binary = BINARY.exec(source)?.[1];
  const licence = LICENCE.exec(source)?.[0].replace('/**', '/*!');
  if (!binary || !licence) throw new Error('zstddec/stream lacks its binary or its licence');
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(
    'src/generated/zstd.ts',
    `${licence}\nexport const binary: string = '${binary}';\n`,
  );
}
