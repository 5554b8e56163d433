/** A word that a POSIX shell passes on unchanged, whatever it holds. */
export function shellWord(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./#-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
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
