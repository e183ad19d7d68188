export { parsePattern } from '../node/pattern-argument.js';
