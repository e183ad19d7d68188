// One block of a Burrows-Wheeler transform as a wavelet tree (Grossi, Gupta and Vitter, 2003).
//
// Each node of the tree splits its symbols in two, and a bit vector says which way each one went.
// Counting a symbol up to some place takes one count of bits in each node on the way to its leaf.
// Neighbours in the transform share their context, so a block has few symbols, and they come in
// runs. Each block therefore has a Huffman shape of its own, and vectors may be stored as runs.
export { countSymbol, storedPosition, symbolBefore } from './read-block';
export { buildRunTable } from './read-vector';
export { writeBlock } from './write-block';
export { buildPartitionTable } from './write-tree';
