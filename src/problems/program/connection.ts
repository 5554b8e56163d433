import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Ending, Launch, RelayData } from "./protocol.js";

/** A line that never ends must not fill the memory. */
const LONGEST_LINE = 1 << 26;
const WAIT_MILLISECONDS = 100;
/** A blocked thread gets no event from a relay that fails to start. */
const MOST_WAITS_FOR_RELAY = 1200;

/** Blocking exchanges of lines with one process, which its keeper ends when this thread does. */
export class Connection {
  /** Output that has no line end yet. */
  unfinished = "";
  private readonly channel = new MessageChannel();
  private readonly unread = new Int32Array(new SharedArrayBuffer(4));
  private waitsLeft = MOST_WAITS_FOR_RELAY;
  private ending?: Ending;

  constructor(launch: Launch, cwd: string) {
    // Node's options are meant for permscape, and perhaps for the program, but not for the relay or the keeper.
    const { NODE_OPTIONS, ...env } = process.env;
    const [port, { unread }] = [this.channel.port2, this];
    new Worker(new URL("relay.js", import.meta.url), {
      workerData: {
        launch: { ...launch, env: { NODE_OPTIONS, ...launch.env } },
        cwd,
        port,
        unread,
      } satisfies RelayData,
      transferList: [port],
      env,
      execArgv: [],
      // The default would count against a cluster's limit on address space.
      resourceLimits: { codeRangeSizeMb: 8 },
    }).unref();
  }

  /** Never blocks: the relay holds what the pipe has no room for, and reads on meanwhile. */
  send(lines: Uint8Array): void {
    this.channel.port1.postMessage(lines);
  }

  /** The lines that the next output completes: none after a tenth of a second, and undefined once it has ended. */
  receive(): string[] | undefined {
    if (this.ending) return undefined;
    Atomics.wait(this.unread, 0, 0, WAIT_MILLISECONDS);
    if (Atomics.load(this.unread, 0) === 0) {
      if (--this.waitsLeft === 0) this.ending = { unstarted: "no thread for its pipes", lastWords: "", unshown: "" };
      return [];
    }
    this.waitsLeft = Infinity;
    Atomics.sub(this.unread, 0, 1);
    const message = receiveMessageOnPort(this.channel.port1)?.message as string | Ending;
    if (typeof message !== "string") {
      this.ending = message;
      return undefined;
    }
    const lines = message.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines[lines.length - 1].length > LONGEST_LINE ? "" : (lines.pop() ?? "");
    return lines;
  }

  /** Returns once the program and its descendants are gone. It first gets a second to end by itself. */
  close(): Ending {
    this.channel.port1.postMessage(null);
    while (!this.ending) this.receive();
    this.channel.port1.close();
    return this.ending;
  }
}
