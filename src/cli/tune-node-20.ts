// Node 20 optimises code so early that a short search loses by it. Later versions have a quicker
// compiler for that stage.

/** Sets a flag of V8, and tells whether this is the version that needs it. */
export function tuneNode20(flag: string): boolean {
  if (!process.versions.node.startsWith('20.')) return false;
  // It is loaded only here, since that takes longer than a search for a rare word.
  process.getBuiltinModule('node:v8').setFlagsFromString(flag);
  return true;
}
