/** How the launcher splits argument files and environment variables into arguments. */

const SPACE = ' \t\f\n\r';
const ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r', t: '\t', f: '\f' };

/**
 * Splits the text of an `@argfile`. White space separates arguments and `#` starts a comment. Quotes end with
 * their line, and only inside them does a backslash escape a character or join the next line.
 */
export function splitArgumentFile(text: string): string[] {
  const words: string[] = [];
  /** The current word up to its last quote. A comment keeps this part, as on `java`, and drops the rest. */
  let settled = '';
  let pending = '';
  let inWord = false;
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    const endsLine = char === '\n' || char === '\r';
    if (endsLine || (!quote && SPACE.includes(char))) {
      if (inWord) {
        words.push(settled + pending);
        settled = pending = quote = '';
        inWord = false;
      }
    } else if (char === quote || (!quote && (char === '"' || char === "'"))) {
      settled += pending;
      pending = '';
      quote = quote ? '' : char;
      inWord = true;
    } else if (quote && char === '\\') {
      const escaped = text[++at];
      if (escaped === '\n' || escaped === '\r') {
        while (at + 1 < text.length && SPACE.includes(text[at + 1])) at++;
        if (at + 1 === text.length) return words;
      } else if (escaped === undefined) {
        return words;
      } else {
        pending += ESCAPES[escaped] ?? escaped;
      }
    } else if (!quote && char === '#') {
      while (at + 1 < text.length && text[at + 1] !== '\n' && text[at + 1] !== '\r') at++;
      pending = '';
      inWord = false;
    } else {
      pending += char;
      inWord = true;
    }
  }
  if (inWord && settled + pending !== '') words.push(settled + pending);
  return words;
}

/** Splits a variable such as `JAVA_TOOL_OPTIONS`, which has quotes but no escapes. Null if a quote is not closed. */
export function splitVariable(text: string): string[] | null {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(quoted, ''))) return null;
  const words = text.match(/(?:[^ \t-\r"']|"[^"]*"|'[^']*')+/g) ?? [];
  return words.map((word) => word.replace(quoted, '$1$2'));
}
