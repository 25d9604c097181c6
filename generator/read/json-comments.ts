const SPACE = /[ \t\n]+|#.*/;
const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*'/;
const BARE_KEY = /[\w$?-]+(?= *:)/;
const LITERAL = /(?:true|false|null|-?\d[\d.eE+-]*)(?=\s*[,\]}/])/;
const TOKEN = new RegExp(
  `(${SPACE.source})|(${COMMENT.source})|[{}[\\],:]|${STRING.source}|${BARE_KEY.source}|${LITERAL.source}`,
  "y",
);

/**
 * Puts spaces in place of JSON's comments, so that every offset stays. It stops where the text stops
 * being JSON, since in YAML's unquoted values a slash is text: `urls: /*`.
 */
export function blankJsonComments(text: string): string {
  if (!/^\s*[{/]/.test(text) || !/\/[/*]/.test(text)) return text;
  const pieces: string[] = [];
  let done = 0;
  let pending: (readonly [start: number, comment: string])[] = [];
  let previous = "";

  function blankPending(): void {
    for (const [start, comment] of pending) {
      pieces.push(
        text.slice(done, start),
        comment.replace(/[^\n]+/g, (line) => " ".repeat(line.length)),
      );
      done = start + comment.length;
    }
    pending = [];
  }

  TOKEN.lastIndex = 0;
  for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
    const [token, space, comment] = found;
    if (comment) pending.push([found.index, comment]);
    if (comment || space) continue;
    if (!previous && token !== "{") break;
    // With no value after it, what looked like a comment was the value.
    if (previous === ":" && (/^[,}]/.test(token) || text[TOKEN.lastIndex] === ":")) break;
    blankPending();
    previous = token;
  }
  if (previous === "}") blankPending();
  return pieces.join("") + text.slice(done);
}
