// kasai TEXT: the checksum of the LCP array in TypeScript, to check the kernel's against.
import { readFileSync } from 'node:fs';
import { kasai } from '../../../dist/arrays/kasai.js';
import { suffixArray } from '../../../dist/index.js';
import { checksumOf } from '../divsufsort.js';

const text = readFileSync(process.argv[2]);
console.log(JSON.stringify({ checksum: checksumOf(kasai(text, suffixArray(text))) }));
