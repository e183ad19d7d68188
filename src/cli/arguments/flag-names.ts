// The command's errors name its flags, where the library's name its options.

const FLAG_OF_OPTION = new Map([
  ['againstField', '--against-field'],
  ['againstFormat', '--against-format'],
  ['bothStrands', '--both-strands'],
  ['dropDocuments', '--drop-documents'],
  ['encoding', '--encoding'],
  ['field', '--field'],
  ['gapExtend', '--gap-extend'],
  ['gapOpen', '--gap-open'],
  ['idField', '--id-field'],
  ['ignoreCase', '-i'],
  ['iupac', '--iupac'],
  ['loose', '--loose'],
  ['match', '--match'],
  ['maxErrors', '--errors'],
  ['maxMismatches', '--mismatches'],
  ['memory', '--memory'],
  ['minLength', '--min-length'],
  ['mismatch', '--mismatch'],
  ['queryField', '--query-field'],
  ['queue', '--queue'],
  ['root', '--root'],
  ['separator', '--separator'],
  ['shardSize', '--shard-size'],
  ['wholeWord', '-w'],
  ['wildcard', '--wildcard'],
]);

/** A refusal of the library opens with the option's name. Other messages may open with a file's. */
export function sentenceOf(error: unknown): string {
  if (!(error instanceof TypeError || error instanceof RangeError)) {
    return error instanceof Error ? error.message : String(error);
  }
  return error.message.replace(
    /^\w+(?= (must|needs|applies|does not) )/,
    (option) => FLAG_OF_OPTION.get(option) ?? option,
  );
}
