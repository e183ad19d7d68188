/**
 * The page's content security policy: its own files, its own worker, and WebAssembly for sorting.
 * The static site carries it in a meta element, and the server sends it as a header too.
 */
export const PAGE_POLICY: string = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  'worker-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
