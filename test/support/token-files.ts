export function tokenBytes(tokens, Type = Uint16Array) {
  return Buffer.from(Type.from(tokens, Type === BigInt64Array ? BigInt : Number).buffer);
}

export function npy(tokens, descr = '<u2', shape = `${tokens.length},`) {
  const Type = { 2: Uint16Array, 4: Uint32Array, 8: BigInt64Array }[descr[2]];
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape}), }`;
  const header = Buffer.from(`\x93NUMPY\x01\0\x76\0${text.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([header, tokenBytes(tokens, Type)]);
}

export function llmc(tokens, Type = Uint16Array) {
  const header = new Int32Array(256);
  header.set([...(Type === Uint16Array ? [20240520, 1] : [20240801, 7]), tokens.length]);
  return Buffer.concat([Buffer.from(header.buffer), tokenBytes(tokens, Type)]);
}

/** The start of a Megatron `.idx`. 8 is the code of uint16, and 4 of int32. */
export function megatronIndex(type) {
  return Buffer.concat([
    Buffer.from('MMIDIDX\0\0\x01\0\0\0\0\0\0\0'),
    Buffer.of(type),
    Buffer.alloc(24),
  ]);
}

/** A tar archive of one file, without its checksum. */
export function tar(name, text) {
  const archive = Buffer.alloc(2048 + 512 * Math.ceil(text.length / 512));
  archive.write(name);
  archive.write('ustar\x0000', 257);
  archive.write(text, 512);
  return archive;
}
