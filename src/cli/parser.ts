import yargsParser from "yargs-parser";
import { InputError, quoted, suggestion } from "../support/errors.js";
import { VERSION } from "../support/version.js";
import type { Command } from "./command.js";
import { expanded, withPaths } from "./file-words.js";
import { printOut } from "./messages.js";

export interface Invocation {
  readonly command: Command;
  /** The arguments that are not flags, and all that follows `--`. */
  readonly words: string[];
  readonly flags: Record<string, unknown>;
}

const HELP_FLAG = { help: { alias: "h", type: "boolean", describe: "Show this help" } } as const;

/** yargs takes longer to load than a small job takes to run, so only its parser is used unless help is asked for. */
function parse({ flags }: Command, args: string[]): Pick<Invocation, "words" | "flags"> {
  const ofType = (type: string): string[] => Object.keys(flags).filter((flag) => flags[flag].type === type);
  const { argv, error } = yargsParser.detailed(args, {
    string: ofType("string"),
    boolean: [...ofType("boolean"), "help"],
    // This is how the parser is told that a value is required.
    narg: Object.fromEntries(ofType("string").map((flag) => [flag, NaN])),
    alias: { help: HELP_FLAG.help.alias },
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "boolean-negation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    },
  });
  if (error) {
    throw new InputError(
      error.message.replace(/^Not enough arguments following: (.*)/, "--$1 needs a value. Give one after it."),
    );
  }
  const { _: words, ...given } = argv;
  for (const [flag, { coerce }] of Object.entries(flags))
    if (coerce && flag in given) given[flag] = coerce(given[flag]);
  return { words: words.map(String), flags: given };
}

/** Laid out here, because loading yargs would take as long as all the rest of "permscape --help". */
function overview(commands: readonly Command[]): string {
  return [
    "permscape COMMAND [options]\n",
    "Which mutation operator suits your permutation problem, and why.\n",
    ...commands.map(({ name, summary }) => `  ${name.padEnd(12)}${summary}`),
    '\n"permscape COMMAND --help" describes a command, and --version gives the version.\n',
  ].join("\n");
}

async function showHelp({ name, usage, summary, details, flags, examples }: Command): Promise<undefined> {
  const { default: yargs } = await import("yargs");
  const text = await yargs([])
    .scriptName("permscape")
    .locale("en")
    .updateStrings({ string: "value", boolean: "switch" })
    .help(false)
    .version(false)
    .wrap(Math.min(100, process.stdout.columns || Number(process.env["COLUMNS"]) || 100))
    .usage([`permscape ${name} ${usage} [options]`.replace("  ", " "), `${summary}. ${details ?? ""}`].join("\n\n"))
    .options({ ...flags, ...HELP_FLAG })
    .epilogue(["Examples:", ...examples.map(([line, meaning]) => `  # ${meaning}\n  permscape ${line}`)].join("\n"))
    .getHelp();
  // yargs writes a flag of one letter with one dash.
  printOut(`${text.replace(/^ {2}-n {5}/m, "      --n")}\n`);
  return undefined;
}

function checkArguments(command: Command, words: readonly string[], given: readonly string[]): void {
  const help = `"permscape ${command.name} --help" shows how to use it.`;
  const known = Object.keys(command.flags);
  const unknown = given.find((flag) => !known.includes(flag));
  if (unknown !== undefined) {
    throw new InputError(
      `Unknown option --${unknown}. ${suggestion(
        `--${unknown}`,
        known.map((flag) => `--${flag}`),
      )}${help}`,
    );
  }
  const [least, most] = command.takes;
  if (words.length < least) throw new InputError(`"permscape ${command.name}" needs ${command.usage}. ${help}`);
  if (words.length > most)
    throw new InputError(`"permscape ${command.name}" does not expect ${quoted(words[most])}. ${help}`);
}

const YES = ["true", "yes", "on", "1"];
const NO = ["false", "no", "off", "0"];

/** yargs reads a switch with any value but "true" as off. */
function withPlainSwitches({ flags }: Command, args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, i) => {
    const [, flag, value] = /^--?([^=]+)=(.*)$/s.exec(arg) ?? [];
    if (i >= end || !(flags[flag]?.type === "boolean" || flag === "help" || flag === "h")) return arg;
    const word = value.toLowerCase();
    if (YES.includes(word) || NO.includes(word)) return `--${flag}=${YES.includes(word)}`;
    throw new InputError(`--${flag} is ${quoted(value)}, but it is a switch. Give it alone, or with =yes or =no.`);
  });
}

const FILE_FLAGS = ["operator", "distance", "baseline", "solution"];

/** The command to run, or undefined once help or the version has been printed. */
export async function parseArguments(
  commands: readonly Command[],
  args: readonly string[],
): Promise<Invocation | undefined> {
  if (args[0] === "help") return parseArguments(commands, [...args.slice(1, 2), "--help"]);
  const [name = "--help", ...rest] = args;
  if (["--help", "-h", "--version"].includes(name)) {
    printOut(name === "--version" ? `${VERSION}\n` : overview(commands));
    return undefined;
  }
  const command = commands.find((known) => known.name === name);
  if (!command) {
    const hint = name.startsWith("-")
      ? "Put the command first. "
      : suggestion(
          name,
          commands.map((known) => known.name),
        );
    throw new InputError(`Unknown command ${quoted(name)}. ${hint}"permscape --help" lists them.`);
  }
  const { words, flags } = parse(command, withPlainSwitches(command, rest));
  if (flags["help"]) return showHelp(command);
  delete flags["help"];
  delete flags["h"];
  checkArguments(command, words, Object.keys(flags));
  if (command.passesOn) return { command, words, flags };
  for (const flag of FILE_FLAGS) {
    const given = flags[flag] as string | string[] | undefined;
    if (given !== undefined) flags[flag] = typeof given === "string" ? withPaths(given) : given.map(withPaths);
  }
  const paths = words.map(withPaths);
  return { command, words: command.takes[1] === Infinity ? paths.flatMap(expanded) : paths, flags };
}
