export default function double(value) {
  if (value < 0) throw new Error('A note cannot be negative.');
  return { doubled: 2 * value, inWorker: typeof document === 'undefined' };
}
