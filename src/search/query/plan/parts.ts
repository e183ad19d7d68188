// Cut a pattern into parts that allow e1, e2, ... errors, where the e + 1 add up to k + 1. Then k
// errors in all leave at least one part within its allowance. In a small alphabet k + 1 exact parts
// are too short to be rare, and half as many that allow one error are far rarer.

/** The characters `[start, end)` of a pattern, and the errors that they may have. */
export interface Part {
  start: number;
  end: number;
  errors: number;
}

/**
 * Parts that each allow `errors`, 0 or 1, but for a last one that may need none. That one is shorter
 * by about `advantage`. Absent where a part would be no longer than its errors.
 */
export function cutParts(
  length: number,
  most: number,
  errors: number,
  advantage: number,
): Part[] | undefined {
  const count = Math.ceil((most + 1) / (errors + 1));
  const lastErrors = most % (errors + 1);
  const size = (length + (lastErrors < errors ? advantage : 0)) / count;
  const parts = Array.from({ length: count }, (_, part) => ({
    start: Math.ceil(part * size),
    end: part + 1 < count ? Math.ceil((part + 1) * size) : length,
    errors: part + 1 < count ? errors : lastErrors,
  }));
  return parts.every((part) => part.end - part.start > part.errors) ? parts : undefined;
}
