/** The build imports style sheets as text, because each GUI carries its own in its shadow root. */
declare module '*.css' {
  const text: string;
  export default text;
}
