import { isUtf8 } from 'node:buffer';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { listInputs } from '../../../src/node/input/listing/list-inputs.js';
import { readDocuments } from '../../../src/node/input/read-documents.js';
import { describeReport } from '../../../src/node/input/report.js';
import { displayName } from '../../../src/text/document-label.js';
import { isStringKind } from '../../../src/text/kind.js';
import { decodeUtf8, isWellFormedUtf8 } from '../../../src/text/utf8.js';
import { folderWith } from '../../support/command.js';

/** Lists and reads, and holds the reader to the promises of `DocumentSink`. */
export async function read(base, inputs, options = {}) {
  const list = JSON.parse(JSON.stringify(await listInputs(inputs, { ...options, base })));
  const { kind, report } = list;
  const labels = [];
  const contents = [];
  let parts = null;
  const sink = {
    begin(label) {
      if (parts) throw new Error('begin inside a document');
      labels.push(label);
      parts = [];
    },
    write(bytes) {
      if (kind === 'text' && !isUtf8(bytes) && !isWellFormedUtf8(bytes)) {
        throw new Error('a write is not whole characters');
      }
      if (bytes.length % ({ u16: 2, u32: 4 }[kind] ?? 1)) throw new Error('a write cuts a token');
      parts.push(Buffer.from(bytes));
    },
    end() {
      contents.push(Buffer.concat(parts));
      parts = null;
    },
  };
  await readDocuments(list.files, kind, { ...options, base }, sink, report);
  expect(parts).toBe(null);
  return {
    kind,
    labels,
    contents,
    names: labels.map(displayName),
    texts: contents.map((bytes) =>
      isStringKind(kind) ? decodeUtf8(bytes) : bytes.toString('hex'),
    ),
    report,
    said: describeReport(report).join('\n'),
  };
}

export function readFile(name, content, options) {
  return read(folderWith({ [name]: content }), [name], options);
}

export async function listed(base, inputs, options) {
  return (await listInputs(inputs, { ...options, base })).files.map((file) => file.path);
}

/** Bytes that do not compress, the same each time. */
export function noise(length) {
  let state = 1;
  return Buffer.from(
    Uint8Array.from({ length }, () => {
      state = (Math.imul(state, 1103515245) + 12345) >>> 0;
      return state >>> 24;
    }),
  );
}

export function bgzfBlock(text) {
  const body = gzipSync(text).subarray(10);
  const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
  header.writeUInt16LE(header.length + body.length - 1, 16);
  return Buffer.concat([header, body]);
}
