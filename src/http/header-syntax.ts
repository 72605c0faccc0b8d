const TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;
const QUOTED = /^"(?:[\t !#-[\]-~\x80-\xff]|\\[\t -~])*"$/;

/** A token, as RFC 9110 defines it. */
export function isToken(text: string): boolean {
  return TOKEN.test(text);
}

/** A quoted string, as RFC 9110 defines it. */
export function isQuotedString(text: string): boolean {
  return QUOTED.test(text);
}

/** The content of a quoted string. Other text stays as it is. */
export function unquote(text: string): string {
  return isQuotedString(text) ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text;
}

/** The trimmed pieces between separators, without empty ones. A separator inside a quoted string is text. */
export function splitOutsideQuotes(text: string, separator: ',' | ';'): string[] {
  const pieces: string[] = [];
  let start = 0;
  let quoted = false;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char === '"') quoted = !quoted;
    else if (char === '\\' && quoted) index++;
    else if (char === separator && !quoted) {
      pieces.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  pieces.push(text.slice(start).trim());
  return pieces.filter((piece) => piece !== '');
}

/** Whether a `Content-Type` is that of server-sent events. Unlike parsing it, this cannot fail. */
export function isEventStreamType(contentType: string): boolean {
  return /^\s*text\/event-stream/i.test(contentType);
}
