// What the caller supplies. The name of this file is that of the import's module.

/** Takes the first `count` pairs of a pattern and a diagonal from the list of survivors. */
export declare function report(count: i32): void;
