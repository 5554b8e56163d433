import yargs, { type Argv } from "yargs";
import { InputError, messageOf, quoted, suggestion } from "../errors.js";
import { VERSION } from "../storage/version.js";
import type { Command } from "./command.js";

export interface Invocation {
  readonly command: Command;
  /** The arguments that are not flags, and all that follows `--`. */
  readonly words: string[];
  readonly flags: Record<string, unknown>;
}

function parserOf(args: readonly string[]): Argv {
  return yargs([...args])
    .scriptName("permscape")
    .locale("en")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "boolean-negation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .updateStrings({ string: "value", boolean: "switch" })
    .help("help", "Show this help")
    .alias("help", "h")
    .version("version", "Show the version", VERSION)
    .wrap(Math.min(100, process.stdout.columns || Number(process.env["COLUMNS"]) || 100))
    .exitProcess(false)
    .fail(false);
}

function overview(commands: readonly Command[], args: readonly string[]): Argv {
  const parser = parserOf(args)
    .usage("permscape COMMAND [options]\n\nWhich mutation operator suits your permutation problem, and why.")
    .epilogue('"permscape COMMAND --help" describes a command.');
  for (const { name, summary } of commands) parser.command(name, summary);
  return parser;
}

function parserFor({ name, usage, summary, details, flags, examples }: Command, args: readonly string[]): Argv {
  const parser = parserOf(args)
    .usage([`permscape ${name} ${usage} [options]`.replace("  ", " "), `${summary}. ${details ?? ""}`].join("\n\n"))
    .options(flags);
  return parser.epilogue(
    ["Examples:", ...examples.map(([line, meaning]) => `  # ${meaning}\n  permscape ${line}`)].join("\n"),
  );
}

function checkArguments(command: Command, words: readonly string[], given: readonly string[]): void {
  const help = `"permscape ${command.name} --help" shows how to use it.`;
  const known = Object.keys(command.flags);
  const unknown = given.find((flag) => !known.includes(flag) && flag !== "_" && flag !== "$0");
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

/** The command to run, or undefined once help or the version has been printed. */
export function parseArguments(commands: readonly Command[], args: readonly string[]): Invocation | undefined {
  if (args[0] === "help") return parseArguments(commands, [...args.slice(1, 2), "--help"]);
  const [name = "--help", ...rest] = args;
  if (["--help", "-h", "--version"].includes(name)) {
    overview(commands, [name]).parseSync();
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
  let flags: { _: (string | number)[] } & Record<string, unknown>;
  try {
    flags = parserFor(command, rest).parseSync();
  } catch (error) {
    throw new InputError(
      messageOf(error).replace(/^Not enough arguments following: (.*)/, "--$1 needs a value. Give one after it."),
    );
  }
  if (flags["help"] || flags["version"]) return undefined;
  const words = flags._.map(String);
  checkArguments(command, words, Object.keys(flags));
  return { command, words, flags };
}
