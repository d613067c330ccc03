/** The constants of WAV that its reader and writer share. */

export const TAG_INTEGER = 1;
export const TAG_FLOAT = 3;
export const TAG_EXTENSIBLE = 0xfffe;

/** What follows the four bytes of the format tag in an extensible format's GUID, as stored. */
export const PLAIN_GUID_TAIL = '00001000800000aa00389b71';
/** The same for Furse–Malham B-format, 0000000n-0721-11d3-8644-C8C1CA000000, which marks an `.amb` file. */
export const AMB_GUID_TAIL = '2107d3118644c8c1ca000000';

/** In RF64 and BW64, a 32-bit size with this value is found in the `ds64` chunk. */
export const SIZE_ELSEWHERE = 0xffffffff;
