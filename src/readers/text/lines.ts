// Walks over lines without splitting the text, since a file may have a hundred million of them.
const [LINE_FEED, SPACE] = [10, 32];

export function endOfLine(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

/** The lines that are not blank, one at a time. */
export class Lines {
  number = 0;
  /** Where the line starts, where its first visible character is, and where it ends. */
  start = 0;
  first = 0;
  end = -1;

  constructor(readonly text: string) {}

  get content(): string {
    return this.text.slice(this.start, this.end);
  }

  next(): boolean {
    if (!this.open()) return false;
    this.end = endOfLine(this.text, this.first);
    return true;
  }

  /** Finds the next line's start, and leaves it to the caller to set its end. */
  open(): boolean {
    const { text } = this;
    this.number++;
    this.start = this.end + 1;
    for (let at = this.start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > SPACE) {
        this.first = at;
        return true;
      }
      if (code !== LINE_FEED) continue;
      this.number++;
      this.start = at + 1;
    }
    return false;
  }
}

/** The lines that are not empty, last first. */
export function* linesFromEnd(text: string): Generator<string> {
  for (let end = text.length; end > 0; end--) {
    if (text.charCodeAt(end - 1) === LINE_FEED) continue;
    const start = text.lastIndexOf("\n", end - 1) + 1;
    yield text.slice(start, end);
    end = start;
  }
}
