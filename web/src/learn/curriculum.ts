import type { Lesson } from './lesson.js';
import { AHO_CORASICK_LESSON } from './lessons/aho-corasick.js';
import { BINARY_SEARCH_LESSON } from './lessons/binary-search.js';
import { DC3_LESSON } from './lessons/dc3.js';
import { KASAI_LESSON } from './lessons/kasai.js';
import { LCP_INTERVALS_LESSON } from './lessons/lcp-intervals.js';
import { MATCHER_LESSONS } from './lessons/matchers.js';
import { ROUND_LESSONS } from './lessons/rounds.js';
import { TREE_LESSONS } from './lessons/trees.js';

export const CURRICULUM: { family: string; lessons: Lesson[] }[] = [
  { family: 'Suffix trees', lessons: TREE_LESSONS },
  { family: 'Suffix arrays', lessons: [...ROUND_LESSONS, DC3_LESSON, KASAI_LESSON] },
  { family: 'Using the array', lessons: [BINARY_SEARCH_LESSON, LCP_INTERVALS_LESSON] },
  { family: 'Without an index', lessons: [...MATCHER_LESSONS, AHO_CORASICK_LESSON] },
];

const FIRST_SHOWN = 'ukkonen';

export function lessonOf(id: string | undefined): Lesson {
  const lessons = CURRICULUM.flatMap((group) => group.lessons);
  return lessons.find((lesson) => lesson.id === id) ?? lessonOf(FIRST_SHOWN);
}
