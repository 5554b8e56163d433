import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, fstatSync, readSync, writeSync } from "node:fs";
import type { Socket } from "node:net";
import { fileURLToPath } from "node:url";
import { openPipes, type Pipes } from "./pipes.js";
import { DESCRIPTORS, ENDED, type Ending, ENDING_OFFSET, GENTLE_SIGNAL, HEARTBEAT, type Launch } from "./protocol.js";

const NEW_LINE = 10;
/** A line that never ends must not fill the memory. */
const LONGEST_LINE = 1 << 20;
const NAP_MILLISECONDS = 0.1;
/** So many naps pass before a program that takes no input is left to the heartbeat. */
const MOST_NAPS = 200;
/** With so many answers due, waking for each would cost more than the program's work. */
const MANY_DUE = 12;

const never = new Int32Array(new SharedArrayBuffer(4));

function nap(): void {
  Atomics.wait(never, 0, 0, NAP_MILLISECONDS);
}

/** Hears what comes of an exchange. */
export interface Listener {
  /** One line, without its end. Returning false gives up. */
  hear(line: string): boolean;
  /** Called about ten times a second while no line comes. */
  wait(): void;
}

/** Blocking exchanges of lines with one process, which its keeper ends when this thread does. */
export class Connection {
  /** Settles once the keeper is gone. */
  readonly closed: Promise<unknown>;
  /** Output that has no line end yet. */
  unfinished = "";
  private readonly pipes: Pipes = openPipes();
  private readonly keeper: ChildProcess;
  private readonly chunk = Buffer.allocUnsafe(1 << 16);
  private isOver = false;

  constructor(launch: Launch, cwd: string) {
    const { pipes } = this;
    const shared = (Object.keys(DESCRIPTORS) as (keyof typeof DESCRIPTORS)[]).map((name) => pipes[name]);
    // Node's options are meant for permscape, and perhaps for the program, but not for the keeper.
    const { NODE_OPTIONS, ...env } = process.env;
    const orders = JSON.stringify({ ...launch, env: { NODE_OPTIONS, ...launch.env } });
    this.keeper = spawn(process.execPath, [fileURLToPath(new URL("keeper.js", import.meta.url)), orders], {
      stdio: ["pipe", "ignore", 2, ...shared],
      cwd,
      env,
      // A signal to the whole job must not end the keeper before it has ended the program.
      detached: true,
    });
    this.closed = new Promise((resolve) => this.keeper.on("exit", resolve).on("error", resolve));
    this.keeper.unref();
    (this.keeper.stdin as Socket | null)?.unref();
    for (const descriptor of shared) {
      if (descriptor !== pipes.notes && descriptor !== pipes.questionsHeld) closeSync(descriptor);
    }
  }

  /**
   * Sends `lines`, and listens until `due` lines have come. False if the program ended first, or the listener gave up.
   * Writing never blocks, and reading does only while an answer is owed, so neither side can wait on a full pipe.
   */
  exchange(lines: Uint8Array, due: number, listener: Listener): boolean {
    let [sent, heard, naps, lastHeard] = [0, 0, 0, Infinity];
    let [counted, wholeLines] = [0, 0];
    while (heard < due) {
      if (this.isOver) return false;
      if (sent < lines.length) {
        const before = sent;
        sent += this.write(lines, sent);
        naps = sent > before ? 0 : naps + 1;
      }
      if (sent < lines.length) {
        for (; counted < sent; counted++) wholeLines += +(lines[counted] === NEW_LINE);
        if (wholeLines <= heard && naps < MOST_NAPS) {
          nap();
          continue;
        }
      }
      if (due - heard > MANY_DUE && lastHeard < MANY_DUE) nap();
      const found = this.read();
      if (found.length === 0) listener.wait();
      for (const line of found) if (!listener.hear(line)) return false;
      heard += lastHeard = found.length;
    }
    return true;
  }

  /** How many evaluations a Python host has finished. */
  finished(): number {
    const count = new Float64Array(1);
    readSync(this.pipes.notes, count, 0, count.byteLength, 0);
    return count[0];
  }

  /** Returns once the program and its descendants are gone. It first gets a second to end by itself. */
  close(): Ending & { finished: number } {
    const { keeper, pipes } = this;
    closeSync(pipes.questionsHeld);
    if (!this.isOver) keeper.kill(GENTLE_SIGNAL);
    while (!this.isOver) this.read();
    const ending = { lastWords: "", unshown: "", ...this.ending(), finished: this.finished() };
    for (const descriptor of [pipes.answersIn, pipes.notes]) closeSync(descriptor);
    keeper.stdin?.destroy();
    keeper.ref();
    return ending;
  }

  private write(bytes: Uint8Array, from: number): number {
    try {
      return writeSync(this.pipes.questionsHeld, bytes, from);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A program that has stopped reading is judged by what it says next.
      if (code === "EAGAIN" || code === "EPIPE") return code === "EAGAIN" ? 0 : bytes.length - from;
      throw error;
    }
  }

  /** Waits for output or a heartbeat, and gives the lines that it completes. */
  private read(): string[] {
    const length = readSync(this.pipes.answersIn, this.chunk, 0, this.chunk.length, null);
    const text = this.chunk.toString("latin1", 0, length);
    this.isOver = length === 0 || (text.includes(ENDED) && this.ending() !== undefined);
    const lines = (this.unfinished + text.replaceAll(HEARTBEAT, "").replaceAll(ENDED, "")).split("\n");
    this.unfinished = lines.pop() ?? "";
    if (this.unfinished.length > LONGEST_LINE) [lines[lines.length], this.unfinished] = [this.unfinished, ""];
    return lines;
  }

  private ending(): Ending | undefined {
    const text = Buffer.alloc(fstatSync(this.pipes.notes).size - ENDING_OFFSET);
    readSync(this.pipes.notes, text, 0, text.length, ENDING_OFFSET);
    return text.length > 0 ? (JSON.parse(text.toString()) as Ending) : undefined;
  }
}
