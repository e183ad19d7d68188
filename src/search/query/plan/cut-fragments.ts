// Cut a pattern into fragments that allow e1, e2, ... errors, where the e + 1 add up to k + 1. Then k
// errors in all leave at least one fragment within its allowance. In a small alphabet k + 1 exact fragments
// are too short to be rare, and half as many that allow one error are far rarer.

/** The characters `[start, end)` of a pattern, and the errors that they may have. */
export interface Fragment {
  start: number;
  end: number;
  errors: number;
}

/**
 * Fragments that each allow `errors`, 0 or 1, but for a last one that may need none. That one is shorter
 * by about `advantage`. Absent where a fragment would be no longer than its errors.
 */
export function cutFragments(
  length: number,
  most: number,
  errors: number,
  advantage: number,
): Fragment[] | undefined {
  const count = Math.ceil((most + 1) / (errors + 1));
  const lastErrors = most % (errors + 1);
  const size = (length + (lastErrors < errors ? advantage : 0)) / count;
  const fragments = Array.from({ length: count }, (_, fragment) => ({
    start: Math.ceil(fragment * size),
    end: fragment + 1 < count ? Math.ceil((fragment + 1) * size) : length,
    errors: fragment + 1 < count ? errors : lastErrors,
  }));
  return fragments.every((fragment) => fragment.end - fragment.start > fragment.errors)
    ? fragments
    : undefined;
}
