import { execFileSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { cached, debianPackage, filesUnder } from './workspace.js';

export const MB = 1_000_000;

/** The unpacked Linux 6.1 source tree. */
export function linuxTree(): string {
  return cached('linux', (folder) => {
    const archive = join(debianPackage('linux-source-6.1'), 'usr/src/linux-source-6.1.tar.xz');
    mkdirSync(folder);
    execFileSync('tar', ['-xf', archive, '-C', folder, '--strip-components=1']);
  });
}

function referenceGenomes(): string[] {
  const files = filesUnder(debianPackage('ragout-examples'));
  return files.filter((file) => /\/references\/[^/]+\.fasta\.gz$/.test(file));
}

/** A plain FASTA file of one reference genome, such as `MG1655-K12` or `DH1`. */
export function genome(name: string): string {
  return cached(`genomes/${name}.fasta`, (path) => {
    const file = referenceGenomes().find((candidate) => candidate.endsWith(`/${name}.fasta.gz`));
    if (!file) throw new Error(`ragout-examples has no genome named ${name}`);
    writeFileSync(path, gunzipSync(readFileSync(file)));
  });
}

function basesOf(file: string): Buffer {
  const fasta = gunzipSync(readFileSync(file)).toString('latin1');
  return Buffer.from(fasta.replace(/^>.*$/gm, '').replace(/\s/g, ''), 'latin1');
}

function linuxCode(): Buffer {
  const parts: Buffer[] = [];
  let length = 0;
  for (const file of filesUnder(linuxTree())) {
    if (length >= 100 * MB) break;
    if (file.endsWith('.c')) length += parts[parts.push(readFileSync(file)) - 1].length;
  }
  return Buffer.concat(parts, 100 * MB);
}

function fibonacciWord(): Buffer {
  let [shorter, longer] = [Buffer.from('a'), Buffer.from('ab')];
  while (longer.length < 30 * MB) [shorter, longer] = [longer, Buffer.concat([longer, shorter])];
  return longer.subarray(0, 30 * MB);
}

function fortunes(): Buffer {
  const files = ['de', 'ru', 'zh']
    .flatMap((language) => filesUnder(debianPackage(`fortunes-${language}`)))
    .filter((file) => file.includes('/games/fortunes/') && !file.endsWith('.dat'));
  return Buffer.concat(files.map((file) => readFileSync(file)));
}

const MAKERS = {
  english: (): Buffer =>
    gunzipSync(readFileSync(join(debianPackage('dict-gcide'), 'usr/share/dictd/gcide.dict.dz'))),
  dna: (): Buffer => Buffer.concat(referenceGenomes().map(basesOf)),
  code: linuxCode,
  fibonacci: fibonacciWord,
  scripts: fortunes,
  random: (): Buffer =>
    createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(30 * MB)),
  run: (): Buffer => Buffer.alloc(30 * MB, 'a'),
};

export type CorpusName = keyof typeof MAKERS;

/** The path of a corpus, fetched on first use. */
export function corpus(name: CorpusName): string {
  return cached(`corpora/${name}.txt`, (path) => writeFileSync(path, MAKERS[name]()));
}
