import type { Lesson } from './lesson.js';
import { AHO_CORASICK_LESSON } from './lessons/aho-corasick.js';
import { ALIGNMENT_LESSON } from './lessons/alignment.js';
import { BINARY_SEARCH_LESSON } from './lessons/binary-search.js';
import { BURROWS_WHEELER_LESSON } from './lessons/burrows-wheeler.js';
import { DC3_LESSON } from './lessons/dc3.js';
import { INDUCED_SORTING_LESSON } from './lessons/induced-sorting.js';
import { KASAI_LESSON } from './lessons/kasai.js';
import { KMP_LESSON } from './lessons/kmp.js';
import { LCP_INTERVALS_LESSON } from './lessons/lcp-intervals.js';
import { BOYER_MOORE_LESSON, Z_LESSON } from './lessons/matchers.js';
import { ROUND_LESSONS } from './lessons/rounds.js';
import { TREE_LESSONS } from './lessons/trees.js';

export const CURRICULUM: { family: string; lessons: Lesson[] }[] = [
  { family: 'Suffix trees', lessons: TREE_LESSONS },
  {
    family: 'Suffix arrays',
    lessons: [...ROUND_LESSONS, DC3_LESSON, INDUCED_SORTING_LESSON, KASAI_LESSON],
  },
  {
    family: 'Using the array',
    lessons: [BINARY_SEARCH_LESSON, LCP_INTERVALS_LESSON, BURROWS_WHEELER_LESSON],
  },
  {
    family: 'Without an index',
    lessons: [Z_LESSON, KMP_LESSON, BOYER_MOORE_LESSON, AHO_CORASICK_LESSON],
  },
  { family: 'Comparing texts', lessons: [ALIGNMENT_LESSON] },
];

const FIRST_SHOWN = 'ukkonen';

export function lessonOf(id: string | undefined): Lesson {
  const lessons = CURRICULUM.flatMap((group) => group.lessons);
  return lessons.find((lesson) => lesson.id === id) ?? lessonOf(FIRST_SHOWN);
}
