// The macro methods that have no receiver.
import { SourceError } from "../../diagnostics/finding.js";
import { followPath } from "../../host/follow.js";
import { HostError, RefusedFile } from "../../host/host-error.js";
import { mapChildren } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { parseTypeName } from "../../syntax/parse.js";
import { fault, SkipFile } from "../faults/errors.js";
import { runCommand, runProgram } from "../run/commands.js";
import {
  type Answer,
  arg,
  type Invocation,
  type MacroMethod,
  type MethodTable,
  method,
  named,
  optional,
  reader,
  rest,
  TEXT,
} from "../run/method-table.js";
import type { Run } from "../run/run.js";
import { countCodePoints } from "../text/plain.js";
import { isTruthy, NOP } from "../values/nodes.js";
import { compareVersions } from "../values/versions.js";
import { joinText, raise, warn } from "./common.js";

const system: MacroMethod<undefined> = method(
  "Runs a shell command, and gives its output as an identifier. A failure is an error.",
  [rest("words")],
  (_, [words], { run }) => runCommand(run, joinText(run, words, " ")),
);
const inspect = printer(
  "Prints each value as source text, on a line of its own.",
  (value, run) => `${run.print(value)}\n`,
);
const explain: MacroMethod<undefined> = method(
  "Prints each expression beside its value.",
  [rest("expressions")],
  (_, [values], { run, node }) => {
    const labels = node.args.map((expression) => run.print(expression));
    const width = labels.reduce((widest, label) => Math.max(widest, countCodePoints(label)), 0);
    for (const [index, label] of labels.entries())
      run.say(asLine(`${label}${" ".repeat(width - countCodePoints(label))} # => ${run.print(values[index])}`));
    return NOP;
  },
);

export const TOP_LEVEL_METHODS: MethodTable<undefined> = {
  raise: method("Stops with an error at the macro's call.", [rest("message")], (_, [parts], call) =>
    raise(undefined, parts, call),
  ),
  warning: method("Reports a warning at the macro's call.", [rest("message")], (_, [parts], call) => {
    const nothing = warn(undefined, parts, call);
    // In the compiler, the last argument is left over as the call's value.
    return parts.at(-1) ?? nothing;
  }),
  skip_file: reader("Leaves the rest of the file out of the program.", () => {
    throw new SkipFile();
  }),
  "flag?": textReader(
    "Whether the target or `-D` sets a flag; for `-D name=value`, the value.",
    "name",
    (name, { run }) => flagValue(run.context.program.settings.flags, name),
  ),
  "host_flag?": textReader(
    "Whether the machine that compiles has a flag. `-D` sets none of these.",
    "name",
    (name, { run }) => flagValue(run.context.program.settings.hostFlags, name),
  ),
  env: textReader("The value of an environment variable, or nil.", "name", (name, { run }) =>
    run.context.program.host.env(name),
  ),
  compare_versions: method(
    "Orders two semantic versions: -1, 0 or 1.",
    [arg("first", ...TEXT), arg("second", ...TEXT)],
    (_, [first, second]) => compareVersions(first.value, second.value),
  ),
  parse_type: method(
    "The name of a type, read from a string and not yet resolved.",
    [arg("name", "StringLiteral")],
    (_, [name]) => parseType(name.value),
  ),
  "file_exists?": textReader(
    "Whether a file or folder exists. Paths start from the working directory.",
    "path",
    (path, { run }) => {
      const { host } = run.context.program;
      return path !== "" && host.kindOf(followPath(host, path)) !== undefined;
    },
  ),
  read_file: textReader("The text of a file. An error if it cannot be read.", "path", (path, { run }) => {
    const { host } = run.context.program;
    return host.readFile(host.locate(path));
  }),
  "read_file?": textReader("The text of a file, or nil.", "path", (path, { run }) => {
    const { host } = run.context.program;
    try {
      return host.readFile(followPath(host, path));
    } catch (thrown) {
      if (thrown instanceof HostError && !(thrown instanceof RefusedFile)) return undefined;
      throw thrown;
    }
  }),
  system,
  "`": system,
  run: method(
    "Runs a Crystal program, found as by `require`, and gives its output as an identifier.",
    [arg("program"), rest("arguments")],
    (_, [name, args], { run }) =>
      runProgram(
        run,
        run.plainText(name),
        args.map((value) => run.plainText(value)),
      ),
  ),
  puts: printer("Prints each value on a line of its own; a string has no quotes.", (value, run) =>
    value.kind === "StringLiteral" ? asLine(value.value) : `${run.print(value)}\n`,
  ),
  print: printer("The same, without line breaks.", (value, run) =>
    value.kind === "StringLiteral" ? value.value : run.print(value),
  ),
  p: inspect,
  pp: inspect,
  "p!": explain,
  "pp!": explain,
  debug: method(
    "Prints what the macro has generated so far. Unless `format` is false, its common indent and blank runs are dropped.",
    [optional("format"), named("format")],
    (_, [positional, byName], { run }) => {
      const format = positional ?? byName;
      const { text } = run.output;
      run.say(format && !isTruthy(format) ? `${text}\n` : tidied(text));
      return NOP;
    },
  ),
};

function printer(summary: string, show: (value: Node, run: Run) => string): MacroMethod<undefined> {
  return method(summary, [rest("values")], (_, [values], { run }) => {
    for (const value of values) run.say(show(value, run));
    return NOP;
  });
}

/** A method of one argument, of which it takes the `id`. */
function textReader(
  summary: string,
  name: string,
  read: (text: string, call: Invocation) => Answer,
): MacroMethod<undefined> {
  return method(summary, [arg(name)], (_, [value], call) => read(call.run.plainText(value), call));
}

function asLine(text: string): string {
  return text.endsWith("\n") ? text : `${text}\n`;
}

/** Stands in for the compiler's formatter: drops the common indent, trailing blanks and runs of empty lines. */
function tidied(text: string): string {
  const lines = text.split("\n").map((line) => line.trimEnd());
  const indent = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), text.length);
  return `${lines
    .map((line) => line.slice(indent))
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim()}\n`;
}

/** The last setting of a flag wins. */
function flagValue(flags: ReadonlySet<string>, name: string): string | boolean {
  let value: string | boolean = false;
  for (const flag of flags) {
    if (flag === name) value = true;
    else if (flag.indexOf("=") === name.length && flag.startsWith(name)) value = flag.slice(name.length + 1);
  }
  return value;
}

/** The tree loses its places, which lie in no file, so that an error about it falls on the macro code. */
function parseType(text: string): Node {
  const unplaced = (node: Node): Node => ({ ...mapChildren(node, unplaced), span: undefined });
  try {
    return unplaced(parseTypeName({ file: "", text }));
  } catch (thrown) {
    if (thrown instanceof SourceError)
      throw fault("invalid-macro-value", `${JSON.stringify(text)} is not the name of a type.`);
    throw thrown;
  }
}
