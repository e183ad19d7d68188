import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { listInputs } from '../../../src/node/input/listing/list-inputs.js';
import { readDocuments } from '../../../src/node/input/read-documents.js';
import { savePipes } from '../../../src/node/input/save-pipes.js';
import { folderWith } from '../../support/command.js';
import { script } from '../../support/limits.js';
import { listed, noise, read, readFile } from './support.js';

const filesNamed = (...names) => Object.fromEntries(names.map((name) => [name, 'x']));
const withoutDotFiles = (paths) => paths.filter((path) => !path.endsWith('.gitignore'));
const FASTA = '>s\nACGT\n';

describe('walking', () => {
  test('the order is that of the inputs, then depth first by name', async () => {
    const base = folderWith(filesNamed('d/b', 'd/a/z', 'd/B', 'd/a.c', 'd/.hidden', 'z'));
    expect(await listed(base, ['z', 'd/'])).toEqual([
      'z',
      'd/.hidden',
      'd/B',
      'd/a/z',
      'd/a.c',
      'd/b',
    ]);
  });

  test('binary files are skipped and counted, and odd text is read', async () => {
    const base = folderWith({
      'a.o': 'ELF\0\0',
      'b.jpg': noise(300).filter((byte) => byte !== 0),
      c: Buffer.from('caf\xe9', 'latin1'),
      d: Buffer.from('\ufeffwide', 'utf16le'),
    });
    const { texts, said } = await read(base, ['.']);
    expect(texts).toEqual(['café', 'wide']);
    expect(said).toMatch(/^c is not valid UTF-8.*\nskipped 2 binary files/);
    expect((await read(base, ['.'], { format: 'bytes' })).names).toHaveLength(4);
  });

  test('only the first 64 KiB tell a binary file, and tokens are never skipped', async () => {
    const withNul = (at: number) => Buffer.alloc(2 ** 17, 'a').fill(0, at, at + 1);
    const base = folderWith({ early: withNul(2 ** 16 - 1), late: withNul(2 ** 16) });
    expect(await read(base, ['.'])).toMatchObject({ names: ['late'], report: { binaryFiles: 1 } });
    for (const format of ['u16', 'u32']) {
      expect((await read(base, ['.'], { format })).names).toEqual(['early', 'late']);
    }
  });

  test('a pipe is left out, and so is a link to a device', async () => {
    const base = folderWith(filesNamed('a'));
    execFileSync('mkfifo', [join(base, 'pipe')]);
    symlinkSync('/dev/null', join(base, 'device'));
    expect(await listed(base, ['.'])).toEqual(['a']);
  });

  test('a file without read permission is skipped, with a notice', () => {
    const base = folderWith({ a: 'x', b: 'x' });
    chmodSync(base, 0o777);
    chmodSync(join(base, 'a'), 0);
    // Root may read anything, so it gives way to another user, once a first build has loaded the code.
    const body = `await kit.buildIndex('.', 'first.sfx');
      if (process.getuid() === 0) process.setuid(65534);
      console.log(JSON.stringify(await kit.buildIndex('.', 'second.sfx')));`;
    const stdout = execFileSync(process.execPath, script(body), { cwd: base, encoding: 'utf8' });
    expect(JSON.parse(stdout)).toMatchObject({
      documents: 1,
      notices: [expect.stringMatching(/cannot read a: permission denied.*skipped/)],
    });
  });

  test('indexes, the output and version control are left out', async () => {
    const base = folderWith({
      ...filesNamed('a', 'i/suffixkit.json', 'j/0.shard', 'j/writer-1.part/x', 'out/x'),
      ...filesNamed('.git/HEAD', '.hg/branch', '.svn/entries'),
    });
    expect(await listed(base, ['.'], { exclude: ['out', 'not-yet'] })).toEqual(['a']);
    await expect(listed(base, ['i'])).rejects.toThrow(/i is an index/);
    await expect(listed(base, ['out'], { exclude: ['out'] })).rejects.toThrow(/both an input and/);
  });

  test('a folder of files named .part is no unfinished index', async () => {
    const base = folderWith(filesNamed('a', 'book/1.part', 'book/2.part'));
    expect(await listed(base, ['.'])).toEqual(['a', 'book/1.part', 'book/2.part']);
    expect(await listed(base, ['book'])).toEqual(['book/1.part', 'book/2.part']);
  });

  test('links neither loop nor repeat a file', async () => {
    const base = folderWith(filesNamed('d/a', 'outside'));
    const links = { here: '.', up: '..', self: 'self', same: 'a', broken: 'no', far: '../outside' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(base, 'd', name));
    const { names, report } = await read(base, ['d']);
    expect(names).toEqual(['d/a', 'd/far']);
    expect(report.notices.map(({ path }) => path)).toEqual(['d/broken', 'd/self', 'd/up']);
    expect(await listed(base, ['d/here'])).toEqual(['d/here/a', 'd/here/far']);
  });

  test('odd names are read', async () => {
    const names = ['-', '...', 'a\nb', 'a\\b', 'é *'];
    const base = folderWith({
      ...filesNamed(...names.map((name) => `d/${name}`)),
      'd/.gitignore': 'z',
    });
    expect(withoutDotFiles((await read(base, ['d'])).names)).toEqual(
      names.map((name) => `d/${name}`),
    );
  });

  test.runIf(process.platform === 'linux')('a name that is not UTF-8 is read', async () => {
    const base = folderWith({});
    writeFileSync(Buffer.from(`${base}/caf\xe9`, 'latin1'), 'text');
    expect(await read(base, ['.'])).toMatchObject({ names: ['caf\udce9'], texts: ['text'] });
  });

  test('a file that cannot be opened is an error only if it was named', async () => {
    const base = folderWith(filesNamed('a', 'b'));
    const { files, report } = await listInputs(['.'], { base });
    rmSync(join(base, 'a'));
    const names = [];
    const sink = { begin: ({ name }) => names.push(name), write() {}, end() {} };
    await readDocuments(files, 'text', { base }, sink, report);
    expect([names, report.notices[0].message]).toEqual([
      ['b'],
      expect.stringMatching(/cannot read a: .*skipped/),
    ]);
    await expect(read(base, ['a'])).rejects.toMatchObject({
      code: 'READ_FAILED',
      message: 'cannot read a: no such file or directory',
    });
  });
});

describe('.gitignore', () => {
  test('nested files, negations and case', async () => {
    const base = folderWith({
      '.gitignore': '\ufeff*.log\r\nbuild/\n/top\n',
      'sub/.gitignore': '!keep.log\n!build/\n',
      ...filesNamed('a.log', 'a.LOG', 'top', 'build/x', 'sub/top', 'sub/keep.log', 'sub/b.log'),
      ...filesNamed('sub/build/x', 'sub/build/x.log'),
    });
    expect(withoutDotFiles(await listed(base, ['.']))).toEqual([
      'a.LOG',
      'sub/build/x',
      'sub/keep.log',
      'sub/top',
    ]);
    expect(await listed(base, ['a.log'])).toEqual(['a.log']);
    expect(await listed(base, ['.'], { gitignore: false })).toHaveLength(11);
  });

  test('parents count only inside a repository', async () => {
    const files = {
      '.gitignore': '*.log\n/data\n',
      ...filesNamed('d/a.log', 'd/b', 'd/c', 'data/a.log'),
    };
    expect(await listed(folderWith(files), ['d'])).toEqual(['d/a.log', 'd/b', 'd/c']);
    const base = folderWith({
      ...files,
      '.git/info/exclude': 'c',
      ...filesNamed('d/in/.git', 'd/in/a.log'),
    });
    expect(await listed(base, ['d'])).toEqual(['d/b', 'd/in/a.log']);
    expect(await listed(base, ['data'])).toEqual(['data/a.log']);
  });

  test('a worktree and a submodule find their excludes through their .git files', async () => {
    const base = folderWith({
      'main/.git/info/exclude': 'a',
      'main/.git/worktrees/tree/commondir': '../..\n',
      'main/.git/modules/part/info/exclude': 'b',
      'tree/part/.git': 'gitdir: ../../main/.git/modules/part\r\n',
      ...filesNamed('tree/a', 'tree/b', 'tree/in/a', 'tree/in/b', 'tree/part/a', 'tree/part/b'),
    });
    writeFileSync(join(base, 'tree/.git'), `gitdir: ${base}/main/.git/worktrees/tree\n`);
    expect(await listed(base, ['tree'])).toEqual(['tree/b', 'tree/in/b', 'tree/part/a']);
    expect(await listed(base, ['tree/in'])).toEqual(['tree/in/b']);
  });

  test("a packager's catch-all is set aside outside a repository", async () => {
    const files = { '.gitignore': '*.o\n/*\n!/debian/\n', ...filesNamed('a.c', 'a.o') };
    const { names, said } = await read(folderWith(files), ['.']);
    expect([names, said]).toEqual([
      ['.gitignore', 'a.c'],
      expect.stringMatching(/ignores everything/),
    ]);
    await expect(listed(folderWith({ ...files, '.git/HEAD': '' }), ['.'])).rejects.toThrow(
      /every file in \. is ignored by .*\.gitignore; --no-gitignore/,
    );
  });
});

describe('what a folder holds', () => {
  test('sequences, without the files that describe them', async () => {
    const base = folderWith({
      'a.fa': FASTA,
      'a.fa.fai': 's\t4',
      b: gzipSync('@r\nTT\n+\nII\n'),
      README: 'hi',
    });
    const { kind, texts, said } = await read(base, ['.']);
    expect([kind, texts]).toEqual(['dna', ['ACGT', 'TT']]);
    expect(said).toMatch(/README and 1 similar file were skipped/);
  });

  test('JSON Lines, strictly', async () => {
    const files = {
      'README.md': 'hi',
      'a.jsonl': '{"text":"a"}',
      'b.json': '{"text":"b"}',
      'info.json': '{}',
    };
    expect((await read(folderWith(files), ['.'])).texts).toEqual(['hi', 'a', 'b', '{}']);
    await expect(read(folderWith({ ...files, 'c.jsonl': '{}' }), ['.'])).rejects.toThrow(
      /c\.jsonl, line 1/,
    );
  });

  test('a source tree, in which strays are plain text', async () => {
    const files = {
      'a.c': 'int a;',
      'b.c': 'int b;',
      't.fa': FASTA,
      'u.jsonl': '{"text":"a"}\n{bad',
    };
    const base = folderWith(files);
    const { kind, texts, said } = await read(base, ['.']);
    expect([kind, texts]).toEqual(['text', Object.values(files)]);
    expect(said).toMatch(/t\.fa and 1 similar file were read as plain text.*--format/);
    expect(await read(base, ['.'], { format: 'fasta' })).toMatchObject({
      texts: ['ACGT'],
      said: expect.stringMatching(/a\.c was skipped/),
    });
  });

  test('a package.json does not make a data set of a source tree', async () => {
    const files = {
      'a.js': 'a',
      'b.js': 'b',
      'c.json': '{"text":"c"}',
      'd.jsonl': '{"text":"d"}\nbad',
    };
    expect((await read(folderWith(files), ['.'])).texts).toEqual(Object.values(files));
  });

  test('a description that is spread over lines does not stop a data set', async () => {
    const info = '{\n "description": "x"\n}\n';
    const base = folderWith({ 'a.jsonl': '{"body":"a"}', 'info.json': info });
    expect((await read(base, ['.'], { field: 'body' })).texts).toEqual(['a', info]);
    expect(await read(base, ['.'], { field: 'body', format: 'jsonl' })).toMatchObject({
      texts: ['a'],
      said: expect.stringMatching(/info\.json was skipped/),
    });
  });

  test('a guess that hides the other fields of a record gets a notice', async () => {
    const record = '{"text":"hi","user":"bob"}\n';
    const base = folderWith({ 'chat.log': record, 'chat.jsonl': record });
    expect((await read(base, ['chat.log'])).said).toMatch(/only its "text" field.*--format text/);
    expect((await read(base, ['chat.jsonl'])).said).toBe('');
  });

  test('a lone JSON Lines file of another shape does not stop a small tree', async () => {
    const base = folderWith({ 'a.c': 'int a;', 'log.jsonl': '{"level":"high"}' });
    expect((await read(base, ['.'])).texts).toEqual(['int a;', '{"level":"high"}']);
    expect((await read(base, ['.'], { field: 'level' })).texts).toEqual(['int a;', 'high']);
  });
});

describe('pipes', () => {
  function pipeOf(content) {
    const base = folderWith({});
    execFileSync('mkfifo', [join(base, 'a')]);
    return { base, written: writeFile(join(base, 'a'), content) };
  }
  const long = noise(300_000).toString('hex');

  test.each([
    ['nothing', '', {}],
    ['short FASTA', FASTA, {}],
    ['long text', Buffer.from(`${long}\xe9`, 'latin1'), {}],
    ['gzip', gzipSync(`{"text":"${long}"}\n{"text":"b"}`), {}],
    ['tokens', long, { format: 'u32' }],
  ])('give what a file gives: %s', async (_, content, options) => {
    const { base, written } = pipeOf(content);
    const { labels, texts, report } = await read(base, ['a'], options);
    await written;
    expect(await readFile('a', content, options)).toMatchObject({ labels, texts, report });
  });

  test('can be saved, and then read twice', async () => {
    const { base } = pipeOf(long);
    const list = await listInputs(['a'], { base });
    await savePipes(list, join(base, 'saved'));
    let text = '';
    const sink = {
      begin({ name }) {
        text += name;
      },
      write(bytes) {
        text += bytes.toString();
      },
      end() {},
    };
    await readDocuments([...list.files, ...list.files], 'text', { base }, sink, list.report);
    expect(text === `a${long}a${long}`).toBe(true);
  });
});
