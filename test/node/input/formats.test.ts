import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HEAD_BYTES } from '../../../src/node/input/compression/content.js';
import { JsonRecord } from '../../../src/node/input/json/json-record.js';
import { listInputs } from '../../../src/node/input/listing/list-inputs.js';
import { checkInputOptions } from '../../../src/node/input/options.js';
import { readDocuments } from '../../../src/node/input/read-documents.js';
import { folderWith } from '../../support/command.js';
import { noise, read, readFile } from './support.js';

const skip = { skipBadRecords: true };

describe('text and lines', () => {
  test('a text file keeps its line ends and its NULs', async () => {
    const { texts, names, said } = await readFile('a.txt', 'one\r\ntwo\0\n');
    expect([texts, names, said]).toEqual([['one\r\ntwo\0\n'], ['a.txt'], '']);
  });

  test('an empty file is an empty document', async () => {
    expect((await readFile('a.txt', '')).texts).toEqual(['']);
  });

  test('lines lose LF and CRLF, and blank ones count', async () => {
    const { texts, names } = await readFile('a', 'a\r\n\nb\rc\u2028d\nlast', { format: 'lines' });
    expect(texts).toEqual(['a', '', 'b\rc\u2028d', 'last']);
    expect(names).toEqual(['a#1', 'a#2', 'a#3', 'a#4']);
  });

  test('lines that end in CR alone get a notice', async () => {
    expect((await readFile('a', 'one\rtwo\r', { format: 'lines' })).said).toMatch(/CR alone/);
  });

  test('a sink can stop early, and can cancel', async () => {
    const base = folderWith({ a: 'x\n'.repeat(1000), b: 'y\n' });
    const options = { base, format: 'lines' };
    const { files, report } = await listInputs(['a', 'b'], options);
    let count = 0;
    const sink = {
      begin() {},
      write() {},
      end: () => Object.assign(sink, { done: ++count === 3 }),
    };
    await readDocuments(files, 'text', options, sink, report);
    expect(count).toBe(3);
    const cancelling = { ...sink, done: false, drain: () => Promise.reject(new Error('stop')) };
    await expect(readDocuments(files, 'text', options, cancelling, report)).rejects.toThrow('stop');
  });
});

describe('JSON Lines', () => {
  test('records end at LF only, and blank lines are passed over', async () => {
    const file = '{"text":"a\u2028b\u0085"}\r\n\n  \n\ufeff{"id":NaN,\r"text":""}\n{"text":"c"}';
    const { texts, names } = await readFile('a.jsonl', file);
    expect(texts).toEqual(['a\u2028b\u0085', '', 'c']);
    expect(names).toEqual(['a.jsonl#1', 'a.jsonl#4', 'a.jsonl#5']);
  });

  test.each([
    ['a.b', '{"b":"no","a":{"c":{"b":"no"},"b":"yes"},"z":{"b":"no"}}'],
    ['a.b', '{"a.b":"yes"}'],
    ['a.1.b', '{"a":[{"b":"no"},{"b":"yes"},{"b":"no"}]}'],
    ['text', '{"text":"no","te\\u0078t":"yes","texts":"no","tex":"no","":{"text":"no"}}'],
    ['__proto__', '{"__proto__":"yes"}'],
    ['é', '{"\\u00e9":"yes"}'],
  ])('the field %s of %s', async (field, record) => {
    expect((await readFile('a.jsonl', record, { field })).texts).toEqual(['yes']);
  });

  test('any string survives, however it is spelled', async () => {
    const unit = fc.constantFrom(...'a"\\/\n\t\b\f\r\0é中😀', '\ud83d', '\ude00');
    const strings = fc.sample(fc.string({ unit }), 500);
    strings.push('é\n😀'.repeat(40_000));
    const ascii = (json) =>
      json.replace(/[^ -~]/g, (u) => `\\u${u.charCodeAt(0).toString(16).padStart(4, '0')}`);
    const records = strings.map((text) => JSON.stringify({ text }));
    const { texts } = await readFile('a.jsonl', [...records, ...records.map(ascii)].join('\n'));
    expect(texts).toEqual([...strings, ...strings]);
  });

  test('the scanner accepts what JSON.parse accepts', () => {
    const parser = new JsonRecord({ format: 'jsonl' });
    const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...'{}[]",:\\u0-+.e \t'));
    const property = fc.property(fc.json({ maxDepth: 3 }), edit, (json, [at, cut, insert]) => {
      const whole = Buffer.from(`{"x":${json}, "text":"t"}`);
      const place = at % whole.length;
      const parts = [whole.subarray(0, place), Buffer.from(insert), whole.subarray(place + cut)];
      const record = Buffer.from(Buffer.concat(parts).toString());
      let isValid = true;
      try {
        JSON.parse(record.toString());
      } catch {
        isValid = false;
      }
      parser.parse(record);
      return parser.isValid === isValid;
    });
    fc.assert(property, { numRuns: 3000 });
  });

  test('a quote, backslash or control code is seen at any place in a long string', () => {
    const parser = new JsonRecord({ format: 'jsonl' });
    for (let place = 20; place < 40; place++) {
      for (const odd of ['"', '\\', '\x1f', '\0']) {
        const text = `${'a'.repeat(place)}${odd}${'é'.repeat(9)}`;
        expect(parser.parse(Buffer.from(`{"text":"${text}"}`))).toMatch(/not valid JSON/);
        expect(parser.parse(Buffer.from(JSON.stringify({ text })))).toBeUndefined();
      }
    }
  });

  test('deep nesting needs no stack', async () => {
    const record = `{"x":${'['.repeat(1e5)}${']'.repeat(1e5)},"text":"t"}`;
    expect((await readFile('a.jsonl', record)).texts).toEqual(['t']);
  });

  test.each([
    ['{"text":"a', /a\.jsonl, line 2: .*not complete.*--skip-bad-records/],
    ['{"é":1,}', /line 2: .*not valid JSON at column 8/],
    [
      '{"id":1,"m":{"body":"x"},"l":[1,2]}',
      /no field "text" \(it has "id", "m.body", "l.0";.*--field/,
    ],
    ['{"text":null}', /"text" is null, not a string/],
    ['[{"text":"a"}]', /JSON array/],
    ['"text"', /not a JSON object/],
  ])('%s stops the reading, or is skipped', async (record, message) => {
    const file = `{"text":"a"}\n${record}\n{"text":"b"}\n`;
    await expect(readFile('a.jsonl', file)).rejects.toMatchObject({
      code: 'BAD_INPUT',
      message: expect.stringMatching(message),
    });
    const { names, report } = await readFile('a.jsonl', file, skip);
    expect([names, report.badRecords]).toEqual([['a.jsonl#1', 'a.jsonl#3'], 1]);
  });
});

describe('FASTA and FASTQ', () => {
  test('wrapped, CRLF, comments, empty records, repeated and missing names', async () => {
    const file = ';note\r\n\r\n>s one\r\nAACC\r\n;x\r\ngg tt \r\n>empty\n>s\tb\nN-*\n>\nA';
    const { kind, texts, names } = await readFile('a.fa', file);
    expect([kind, texts]).toEqual(['dna', ['AACCggtt', '', 'N-*', 'A']]);
    expect(names).toEqual(['s', 'empty', 's', 'a.fa#10']);
  });

  test.each([
    ['@a\nACG\n+\n@II\n@b\nTTT\n+\nIII\n', ['ACG', 'TTT']],
    ['@a x\r\nAC\r\nGT\r\n+a x\r\n+I\r\n@I\r\n\r\n@b\r\nT\r\n+\r\nI', ['ACGT', 'T']],
    ['@a\n\n+\n\n@b\n+\n@c\nA\n+\n#\n@d\n\n+\n', ['', '', 'A', '']],
  ])('FASTQ %j', async (file, texts) => {
    expect((await readFile('a.fq', file)).texts).toEqual(texts);
  });

  test.each([
    ['a.fa', 'ACGT\n>b\nTT\n', /line 1: .*must start with a ">"/],
    ['a.fa', '>a\nAC\nGT>x\nAC\n>b\nTT\n', /line 3: the sequence holds ">"/],
    ['a.fa', '>a\rAC\rGT\n>b\nTT\n', /line 1: .*CR alone/],
    ['a.fq', '@a\nACGT\n+\nII\n@b\nTT\n+\nII\n', /line 4: .*4 bases but 2 qualities/],
    ['a.fq', '@a\nACGT\n+\n@b\nTT\n+\nII\n', /line 4: .*4 bases but 2 qualities/],
    ['a.fq', '@a\nA1\n+\n@I\n@b\nTT\n+\nII\n', /line 2: the sequence holds "1"/],
    ['a.fq', '@a\nACGT\n@b\nTT\n+\nII\n', /line 3: .*no "\+" line/],
    ['a.fq', '@b\nTT\n+\nII\n@a\nAC', /line 5: .*cut off/],
  ])('%s %j stops the reading, or loses one record', async (name, file, message) => {
    await expect(readFile(name, file)).rejects.toThrow(message);
    const { names, texts, report } = await readFile(name, file, skip);
    expect([names, texts, report.badRecords]).toEqual([['b'], ['TT'], 1]);
  });
});

describe('bytes and tokens', () => {
  test('nothing is decoded or dropped', async () => {
    const file = Buffer.from('efbbbf00ffff0d0a', 'hex');
    for (const format of ['bytes', 'u16', 'u32']) {
      expect(await readFile('a', file, { format })).toMatchObject({
        kind: format,
        contents: [file],
      });
    }
  });

  test('a cut token stops the reading, or is skipped', async () => {
    await expect(readFile('a.u32', 'abcdef')).rejects.toThrow(
      /a\.u32: .*token is cut off after 2 bytes/,
    );
    expect((await readFile('a.u32', 'abcdef', skip)).texts).toEqual(['61626364']);
  });
});

describe('recognition', () => {
  test.each(
    [
      ['genome', '>chr1\nACGTNacgt\n', 'fasta'],
      ['protein.txt', '>p\nMKVLAAGIVGLLLAQWERTYHDS\n', 'fasta'],
      ['reads', '@r\nACGT\n+\nIIII\n', 'fastq'],
      ['reads.fa', '@r\nACGT\n+\nIIII\n', 'fastq'],
      ['A.FASTA', '>x\nhello\n', 'fasta'],
      ['mail', '> Hello\nWorld\n', 'text'],
      ['quote.md', '> a quote\n> goes on\n', 'text'],
      ['run.bat', '@echo off\ncat\n', 'text'],
      ['c4.json', '{"text":"a"}\n{"text":"b"}\n', 'jsonl'],
      ['long', `{"text":"${'a'.repeat(2 * HEAD_BYTES)}"}`, 'jsonl'],
      ['package.json', '{\n  "text": "a"\n}\n', 'text'],
      ['log', '{"level":1}\n{"level":2}\n', 'text'],
      ['photo', noise(500), 'bytes'],
      ['t.bin', '\x01\0\x02\0', 'bytes'],
      ['t.u16', 'ab', 'u16'],
    ].map(([name, file, format]) => [name, format, file]),
  )('%s is %s', async (name, format, file) => {
    expect((await readFile(name, file)).labels[0].reading.format).toBe(format);
  });

  test('JSON Lines without the default field get a notice, and --field reads them', async () => {
    const file = '{"body":"a"}\n{"body":"b"}\n';
    expect((await readFile('log', file)).said).toMatch(/log .*plain text.*--field/);
    expect((await readFile('log', file, { field: 'body' })).texts).toEqual(['a', 'b']);
  });

  test.each([
    ['{"text":null}\n{"text":"b"}\n', /log, line 1: .*null/],
    ['{"text":"a\n{"text":"b"}\n', /log, line 1: .*not complete/],
    ['{"text":"a"}\r{"text":"b"}\r', /log, line 1: .*a CR that has no LF/],
  ])('a bad first record does not turn %j into plain text', async (file, message) => {
    await expect(readFile('log', file)).rejects.toThrow(message);
  });

  test('records after a stray line are plain text, with a notice', async () => {
    expect((await readFile('log', '# export\n{"text":"a"}\n')).said).toMatch(/--format jsonl/);
  });

  test('kinds that clash are refused, and an empty file fits any', async () => {
    const base = folderWith({ 'a.txt': 'hi', 'b.fa': '>b\nA\n', empty: '' });
    await expect(read(base, ['a.txt', 'b.fa'])).rejects.toThrow(
      /a\.txt holds text but b\.fa holds sequences.*--format/,
    );
    expect((await read(base, ['empty', 'b.fa'])).texts).toEqual(['A']);
    expect((await read(base, ['a.txt', 'b.fa'], { format: 'text' })).texts).toHaveLength(2);
  });

  test('other archives are refused by name', async () => {
    await expect(readFile('a.xz', Buffer.from('fd377a585a0000', 'hex'))).rejects.toThrow(
      /xz format/,
    );
  });

  test('bad options name themselves', () => {
    expect(() => checkInputOptions({ format: 'xml' })).toThrow(/format must be one of auto/);
    expect(() => checkInputOptions({ encoding: 'klingon' })).toThrow(/encoding .*"klingon"/);
    expect(() => checkInputOptions({ format: 'fasta', field: 'a' })).toThrow(/field applies/);
    expect(() => checkInputOptions({ format: 'u16', encoding: 'utf8' })).toThrow(
      /encoding applies/,
    );
  });
});

// The head is read in one piece, so each sample follows filler of that length.
test.each([
  ['text', 'x', 'é😀\r\n中'],
  ['lines', 'x', 'a\r\n\r\r\n\n😀\r'],
  ['jsonl', ' ', '\n{"text":"é\\ud83d\\ude00"}\r\n\ufeff{"text":"b"}\n{bad\n'],
  ['fasta', ';', '\n>é x\r\nAC\r\n;c\r\nGT\n\ufeff>b\nA1\n>c\nT'],
  ['fastq', '#', '\n@a\r\nAC\r\n+\r\n@I\r\n@b\nT\n+\nI'],
  ['u32', 'x', 'abcdefghij'],
])('block boundaries change nothing in %s', async (format, filler, sample) => {
  const base = folderWith({ a: filler.repeat(HEAD_BYTES) + sample });
  const expected = await read(base, ['a'], { format, ...skip });
  for (let shift = 0; shift <= Buffer.byteLength(sample); shift++) {
    const blockBytes = HEAD_BYTES + shift;
    const { names, texts, said } = await read(base, ['a'], { format, ...skip, blockBytes });
    expect([names, texts, said]).toEqual([expected.names, expected.texts, expected.said]);
  }
});
