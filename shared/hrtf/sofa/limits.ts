export const MAX_SOFA_BYTES = 512 * 2 ** 20;
export const MAX_DIRECTIONS = 100_000;
export const MIN_DIRECTIONS = 4;
export const MAX_RESPONSE_LENGTH = 2 ** 20;

/** Over all responses, once unpacked: four times what an uncompressed file of the largest size holds. */
export const MAX_TOTAL_SAMPLES = 2 ** 28;

export const MIN_SAMPLE_RATE = 8000;
export const MAX_SAMPLE_RATE = 768_000;
