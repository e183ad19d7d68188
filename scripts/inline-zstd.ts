// Writes the reference zstd decoder to src/generated: as WebAssembly in base64, and translated to
// JavaScript. zstddec ships that binary, but can start it only asynchronously and through `fetch`,
// and hides its error codes.
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const ZSTD_SCRIPT = 'generated/zstd-script.cjs';

/** Every WebAssembly binary starts with these characters in base64. */
const BINARY = /"(AGFzbQ[\w+/=]+)"/;
const LICENCE = /\/\*\*\s*\* BSD License[\s\S]*?\*\//;

/** A CommonJS module that exports a function from the imports to the exports. */
async function translate(binary: string): Promise<string> {
  const { default: binaryen } = await import('binaryen');
  const module = binaryen.readBinary(Buffer.from(binary, 'base64'));
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
  const [code] = module.emitAsmjs().split('var retasmFunc');
  return `${code.replace(/^(import .*| +)/gm, '')}module.exports = asmFunc;\n`;
}

export async function inlineZstd(): Promise<void> {
  const path = createRequire(import.meta.url).resolve('zstddec/stream');
  const changed = (file: string): number => statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
  const script = `src/${ZSTD_SCRIPT}`;
  if (changed(script) > Math.max(changed(path), changed('scripts/inline-zstd.ts'))) return;
  const source = readFileSync(path, 'utf8');
  const binary = BINARY.exec(source)?.[1];
  const licence = LICENCE.exec(source)?.[0].replace('/**', '/*!');
  if (!binary || !licence) throw new Error('zstddec/stream lacks its binary or its licence');
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(
    'src/generated/zstd.ts',
    `${licence}\nexport const binary: string = '${binary}';\n`,
  );
  writeFileSync(script, `${licence}\n${await translate(binary)}`);
}
