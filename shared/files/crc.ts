/** A cyclic redundancy check as FLAC and Ogg use it: highest bit first, starting from 0, and not inverted. */
export class Crc {
  private readonly table: Int32Array;
  private readonly shift: number;

  constructor(bits: 8 | 16 | 32, polynomial: number) {
    // The remainder is kept in the top bits of 32, so that one loop serves every width.
    this.shift = 32 - bits;
    this.table = Int32Array.from({ length: 256 }, (_, byte) => {
      let remainder = byte << 24;
      for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? polynomial << this.shift : 0);
      return remainder;
    });
  }

  /** The check of `bytes`, going on from that of the bytes before them. */
  of(bytes: Uint8Array, before = 0): number {
    let remainder = before << this.shift;
    for (let i = 0; i < bytes.length; i++) remainder = (remainder << 8) ^ this.table[(remainder >>> 24) ^ bytes[i]];
    return remainder >>> this.shift;
  }
}
