/** The tokens of JSON (RFC 8259). A string is found by `stringEnd`, since a pattern could overflow the stack. */
const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Where a match that begins at `at` ends. Without a match, that is `at`. */
function after(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** The index of the closing quote of the string that opens at `start`, or of its first fault. */
function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] >= ' ') {
    const next = text[at] === '\\' ? after(ESCAPE, text, at) : at + 1;
    if (next === at) break;
    at = next;
  }
  return at;
}

/** The index at which `text` stops being JSON: its length if it ends too soon. `JSON.parse` does not always say. */
export function findJsonFault(text: string): number {
  const closers: string[] = [];
  let expected: 'value' | 'key' | 'colon' | 'comma' = 'value';
  let justOpened = false;
  for (let at = after(SPACE, text, 0); at < text.length; at = after(SPACE, text, at + 1)) {
    const character = text[at];
    const mayClose = justOpened || expected === 'comma';
    justOpened = false;
    if (mayClose && character === closers.at(-1)) {
      closers.pop();
      expected = 'comma';
    } else if (expected === 'comma') {
      if (character !== ',' || closers.length === 0) return at;
      expected = closers.at(-1) === '}' ? 'key' : 'value';
    } else if (expected === 'colon') {
      if (character !== ':') return at;
      expected = 'value';
    } else if (character === '"') {
      at = stringEnd(text, at);
      if (text[at] !== '"') return at;
      expected = expected === 'key' ? 'colon' : 'comma';
    } else if (expected === 'key') {
      return at;
    } else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']');
      expected = character === '{' ? 'key' : 'value';
      justOpened = true;
    } else {
      const end = after(SCALAR, text, at);
      if (end === at) return at;
      at = end - 1;
      expected = 'comma';
    }
  }
  return text.length;
}
