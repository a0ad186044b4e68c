// Declares the commands, their options and their help.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { runCheck } from "./check.js";
import { runExpand } from "./expand.js";
import { runExplain } from "./explain.js";
import { colourModes, coverageFormats, type Flags, formats, testFormats } from "./flags.js";
import { type Context, runCommand } from "./session.js";
import { stderr, stdout, write } from "./streams.js";

/** `finish` is given the exit status of the command that ran. Bad usage throws `CommanderError`. */
export function buildCommands(finish: (status: number) => void): Command {
  const program = new Command("crystal-macro")
    .description(`${manifest.description}.`)
    .version(manifest.version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .configureOutput({ writeOut: (text) => write(stdout, text), writeErr: (text) => write(stderr, text) })
    .showHelpAfterError("Add --help to see the options and some examples.")
    .exitOverride()
    .addHelpText("after", `${examples(overview)}\n\n${statuses}`);

  const action =
    <Words extends string | string[] | undefined>(
      run: (context: Context, words: Words, flags: Flags) => Promise<number>,
    ) =>
    async (words: Words, flags: Flags): Promise<void> =>
      finish(await runCommand([words ?? []].flat(), flags, (context) => run(context, words, flags)));

  const expand = program
    .command("expand")
    .description("print a file with its macros expanded")
    .argument("[file]", "a Crystal file, or - for standard input; default: the project's main file")
    .optionsGroup("What to print:")
    .addOption(new Option("--out-dir <dir>", "write the whole expanded project and its shards there").conflicts("type"))
    .option("--type <name>", "print one type, with all that any file gave it")
    .addOption(
      new Option("--outline", "list what each macro call defined, one line each").conflicts([
        "outDir",
        "sourceMap",
        "type",
      ]),
    )
    .option("--only <macro>", "expand only calls to these macros (a list, or repeated)", addNames)
    .option("--skip <macro>", "leave calls to these macros as written (a list, or repeated)", addNames)
    .option("--depth <n>", "expand this many levels of macro calls", wholeNumber)
    .option("--keep-macros", "keep the definitions of macros")
    .option("--source-map", "add a map from the output to where each piece was written")
    .option("--watch", watchHelp)
    .action(action(runExpand));
  addSharedOptions(expand, expandExamples);

  const check = program
    .command("check")
    .description("print the diagnostics of the whole program")
    .argument("[files...]", "Crystal files, or - for standard input; default: the project")
    .optionsGroup("What to report:")
    .option("--all-errors", "also the type errors that involve no macro")
    .option("--stats", "the share of calls that were resolved for certain, and where types were lost")
    .option("--watch", watchHelp)
    .action(action<string[]>(runCheck));
  addSharedOptions(check, checkExamples);

  const explain = program
    .command("explain")
    .description("show one place's expansion step by step")
    .argument("<place>", "FILE:LINE or FILE:LINE:COLUMN")
    .action(action(runExplain));
  addSharedOptions(explain, explainExamples);

  const test = program
    .command("test")
    .description("run macro cases: their expected errors, and their snapshots")
    .argument("[paths...]", "cases, or folders of them; default: spec/macros")
    .optionsGroup("The cases:")
    .option("--update", "write the snapshot of each case that expects no error")
    .option("--all-errors", "also the type errors that involve no macro")
    .option("--watch", watchHelp)
    .action(action<string[]>(async (...args) => (await import("./test.js")).runTest(...args)));
  addSharedOptions(test, testExamples, testFormats);

  const coverage = program
    .command("coverage")
    .description("show which lines and branches of macro code ran")
    .argument("[files...]", "Crystal files; default: the project's programs, specs and macro cases")
    .optionsGroup("What to measure:")
    .option("--include <path>", "only this part of the project, or also this shard or spec (may be repeated)", addWord)
    .option("--exclude <path>", "not this file or folder (may be repeated)", addWord)
    .option("--fail-under <percent>", "exit with 1 if a smaller share of the lines ran", percentage)
    .action(action<string[]>(async (...args) => (await import("./coverage.js")).runCoverage(...args)));
  addSharedOptions(coverage, coverageExamples, coverageFormats);

  program
    .command("lsp")
    .description("run the language server, for an editor")
    .option("--stdio", "talk over standard input and output, as it does anyway")
    .option("--clientProcessId <pid>", "end when this process does")
    .action(async () => (await import("./lsp.js")).runServer());
  return program;
}

const watchHelp = "answer again whenever a file that was read changes";

type Example = readonly [command: string, purpose: string];

const expandExamples: readonly Example[] = [
  ["expand src/user.cr", "one file of a project"],
  ["expand src/user.cr --skip getter", "leave `getter` as written"],
  ["expand src/user.cr --outline", "what each macro call defined"],
  ["expand --type User", "all that macros gave User"],
  ["expand src/app.cr --out-dir out", "a tree that compiles"],
  ["expand - < snippet.cr", "standard input"],
];

const checkExamples: readonly Example[] = [
  ["check", "the project in this folder"],
  ["check src/app.cr -D preview_mt", "with a compiler flag"],
  ["check --format github --no-exec", "in CI, on untrusted code"],
];

const explainExamples: readonly Example[] = [
  ["explain src/user.cr:12", "each step on line 12"],
  ["explain src/user.cr:12:3 --format json", "one call, as data"],
];

const testExamples: readonly Example[] = [
  ["test", "the cases in spec/macros"],
  ["test spec/macros/enum.cr --update", "write one snapshot"],
  ["test --format junit > report.xml", "for a CI service"],
];

const coverageExamples: readonly Example[] = [
  ["coverage", "the macro code that the tests miss"],
  ["coverage --format lcov > macros.lcov", "for genhtml, or a service"],
  ["coverage --fail-under 90", "in CI"],
];

const overview = [
  expandExamples[0],
  expandExamples[3],
  checkExamples[0],
  checkExamples[2],
  explainExamples[0],
  testExamples[0],
  coverageExamples[0],
];

const statuses = `Exit status:
  0  no error                      2  bad usage, or unreadable input
  1  errors in the Crystal source  3  a fault in crystal-macro`;

function examples(list: readonly Example[]): string {
  const width = Math.max(...list.map(([command]) => command.length));
  return `\nExamples:\n${list.map(([command, purpose]) => `  crystal-macro ${command.padEnd(width)}  # ${purpose}`).join("\n")}`;
}

function addSharedOptions(command: Command, list: readonly Example[], choices: readonly string[] = formats): void {
  command
    .optionsGroup("The program:")
    .option("-D, --define <flag>", "set a compile-time flag, NAME or NAME=VALUE", addWord)
    .option("--target <triple>", "expand for this target, as in the compiler")
    .option("--stdlib <dir>", "a standard library, or 'builtin'; default: CRYSTAL_PATH, the installed Crystal, builtin")
    .option("--preview <names>", "turn on these language proposals", addNames)
    .option("--no-exec", "refuse system, backticks and run")
    .option("--no-cache", "neither read nor write the cache");
  if (choices !== testFormats)
    command.option("--main <file>", "the program that the file is part of; default: found from shard.yml");
  if (choices === formats) command.option("--stdin-file <file>", "the file that standard input stands for");
  command
    .optionsGroup("The report:")
    .addOption(new Option("--format <format>", "how to print it").choices(choices).default("text"))
    .addOption(new Option("--color <when>", "when to use colour").choices(colourModes).default("auto"))
    .option("--error-on-warnings", "exit with 1 on a warning too")
    .addHelpText("after", examples(list));
}

function addWord(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function addNames(value: string, earlier: readonly string[] = []): string[] {
  const names = value.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Give a name, or names with commas between them.");
  return [...earlier, ...names];
}

function percentage(value: string): number {
  const percent = /^\d+(\.\d+)?%?$/.test(value) ? Number.parseFloat(value) : Number.NaN;
  if (!(percent <= 100)) throw new InvalidArgumentError("Give a percentage from 0 to 100, such as 87.5.");
  return percent;
}

function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("Give a whole number, such as 1.");
  return Number(value);
}
