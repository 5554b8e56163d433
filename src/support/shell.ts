/** A word that a POSIX shell passes on unchanged, whatever it holds. */
export function posixWord(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./#-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function posixLine(words: readonly string[]): string {
  return words.map(posixWord).join(" ");
}

/** PowerShell splits a word at a comma, and one that starts with a dash at a dot or a colon. */
const BARE_ON_WINDOWS = /^(?:[\w+:./\\][\w+=:./\\#-]*|--?\w[\w-]*)$/;

/** What cmd or PowerShell acts on even between double quotes, and backslashes that only one takes for an escape. */
const ACTIVE_IN_QUOTES = /\$[^\s).,;/\\\]"-]|[`\u201c-\u201e\p{Cc}]|%[^%\s]+%|%\w+:[^%]*%|\\(?:"|$)/u;

/**
 * A word that both cmd and PowerShell pass on unchanged. Where they have no spelling in common it is PowerShell's,
 * with nothing in it that cmd would act on.
 */
export function windowsWord(word: string): string {
  if (BARE_ON_WINDOWS.test(word)) return word;
  if (!ACTIVE_IN_QUOTES.test(word)) return `"${word.replaceAll('"', '""')}"`;
  const literal = `'${word.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
  const inert = literal.replace(/[&|<>^%"\p{Cc}]/gu, (sign) => `'+[char]${sign.charCodeAt(0)}+'`);
  return inert === literal ? literal : `(${inert})`;
}

/** A word for the user to type into this system's shell. */
export function shellWord(word: string): string {
  return process.platform === "win32" ? windowsWord(word) : posixWord(word);
}

export function shellLine(words: readonly string[]): string {
  return words.map(shellWord).join(" ");
}

/** Near enough to a shell's reading of a command to find the files that it names. */
export function wordsOfCommand(command: string): string[] {
  return Array.from(
    command.matchAll(/"([^"]*)"|'([^']*)'|[^\s"';&|<>()=]+/g),
    (match) => match[1] ?? match[2] ?? match[0],
  );
}
