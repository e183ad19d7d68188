import { describe, expect, it, vi } from 'vitest';
import { shardedCorpus } from '../support/corpus.js';
import { expectSameOutput, FORMS, FORMS_OF_LINES, ODD_TEXT, printed } from '../support/printing.js';

vi.mock('node:tty', () => ({ isatty: (descriptor) => descriptor === 1 }));

describe('the printing kernel on a terminal', () => {
  it('lets no character through that could steer it', async () => {
    const corpus = shardedCorpus([ODD_TEXT], 2 ** 16);
    for (const form of [...FORMS, ...FORMS_OF_LINES]) {
      await expectSameOutput(corpus, ['a[^b]?b'], { ...form, regex: true });
    }
    const { lines } = await printed(corpus, ['a\x1bb'], { color: 'never' }, 1);
    expect(lines).toEqual(['d0:37:1:a\\x1bb', '']);
  });

  it.each([...FORMS, ...FORMS_OF_LINES])('prints all of ordinary text as %j', async (form) => {
    const corpus = shardedCorpus(['ab\té — ab\r\n\n"ab"\n'.repeat(3)], 2 ** 16);
    expect(await expectSameOutput(corpus, ['ab'], form)).toBe(0);
  });
});
