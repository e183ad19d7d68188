// The sorting kernel again, compiled for a memory that two threads share.
export { sort, suffixesAddress, textAddress } from '../sort/index';
export { help, setPatience } from '../sort/threads';
