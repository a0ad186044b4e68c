// Runs whole programs on the built-in prelude, or on another library.
import { check, expand } from "../../src/index.js";

const builtin = { stdlib: "builtin", cache: false };

/** Both stand on the program's first line, so that the lines of a snippet keep their numbers. */
const probes = 'def show(x : T) forall T; {% puts T %}; end; def guard(x = 1); {% raise "reached" %}; end; ';

const withoutNotes = (diagnostics) => diagnostics.filter(({ severity }) => severity !== "note");

export function checked(source, options = {}) {
  return check("main.cr", { ...builtin, source, ...options });
}

/** Each error and warning as `line:column severity: message`. */
export async function reported(source, options = {}) {
  const diagnostics = withoutNotes((await checked(source, options)).diagnostics);
  return diagnostics.map(({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`);
}

/** The distinct types that `show` is called with. Any error or warning fails the test. */
export async function shown(source, options = {}) {
  const { output, diagnostics: all } = await checked(probes + source, options);
  const diagnostics = withoutNotes(all);
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return output.split("\n").filter((line) => line !== "");
}

/** Whether a call of `guard` is reported. Any other error or warning fails the test. */
export async function reachesGuard(source, options = {}) {
  const diagnostics = withoutNotes((await checked(probes + source, options)).diagnostics);
  const other = diagnostics.find(({ message, code }) => message !== "reached" && code !== "inference-limit");
  if (other) throw new Error(other.message);
  return diagnostics.some(({ message }) => message === "reached");
}

/** Each step as `scope: text`. */
export async function steps(source, options = {}) {
  const { expansions } = await expand("main.cr", { ...builtin, source, ...options });
  return expansions.map(({ scope, text }) => `${scope}: ${text.trim()}`);
}
