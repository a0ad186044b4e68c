// Runs whole programs on the built-in prelude, or on another library.
import { check, expand } from "../../src/index.js";

const builtin = { stdlib: "builtin", cache: false };

/** Both stand on the program's first line, so that the lines of a snippet keep their numbers. */
const probes = 'def show(x : T) forall T; {% puts T %}; end; def guard(x = 1); {% raise "reached" %}; end; ';

export function checked(source, options = {}) {
  return check("main.cr", { ...builtin, source, ...options });
}

/** Each diagnostic as `line:column severity: message`. */
export async function reported(source, options = {}) {
  const { diagnostics } = await checked(source, options);
  return diagnostics.map(({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`);
}

/** The distinct types that `show` is called with. Any diagnostic fails the test. */
export async function shown(source, options = {}) {
  const { output, diagnostics } = await checked(probes + source, options);
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return output.split("\n").filter((line) => line !== "");
}

/** Whether a call of `guard` is reported. Any other diagnostic fails the test. */
export async function reachesGuard(source, options = {}) {
  const { diagnostics } = await checked(probes + source, options);
  const other = diagnostics.find(({ message }) => message !== "reached");
  if (other) throw new Error(other.message);
  return diagnostics.length > 0;
}

/** Each step as `scope: text`. */
export async function steps(source, options = {}) {
  const { expansions } = await expand("main.cr", { ...builtin, source, ...options });
  return expansions.map(({ scope, text }) => `${scope}: ${text.trim()}`);
}
