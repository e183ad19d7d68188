// What the caller supplies. The name of this file is that of the import's module.

/** For a suffix array in other memory: replaces the first `count` probes by their positions. */
export declare function lookUp(count: i32): void;
