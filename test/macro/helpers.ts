// Runs snippets of macro code on an empty prelude.
import { placeOf } from "../../src/source/places.js";
import { declared, printed } from "../program/helpers.js";

/** The printed form of an expression's value. `before` is Crystal that comes first. */
export function evaluated(expression, before = "") {
  return printed(`${before}\n{% p(begin\n${expression}\nend) %}`).join("\n");
}

/** The same, in a macro whose parameter `x` is given `argument`. */
export function evaluatedWith(argument, expression) {
  return printed(`macro probe(x)\n{% p(${expression}) %}\nend\nprobe(${argument})`).join("\n");
}

/** The one finding of a program, with the text that it points at. */
export function finding(source, others = {}) {
  const { findings } = declared(source, others);
  if (findings.length !== 1) throw new Error(`Expected one finding: ${JSON.stringify(findings.map((f) => f.message))}`);
  const [{ code, message, severity, span, notes }] = findings;
  const { line, column, endColumn } = placeOf(span);
  const at = source.split("\n")[line - 1].slice(column - 1, endColumn - 1);
  return {
    code,
    message,
    severity,
    line,
    at,
    notes: notes.map((note) => `${placeOf(note.span).line}: ${note.message}`),
  };
}

export function failure(expression, before = "") {
  return finding(`${before}\n{% ${expression} %}`);
}

/** The text of the first expansion. */
export function generated(source) {
  const { steps, findings } = declared(source);
  if (findings.length > 0) throw new Error(findings[0].message);
  return steps.all[0].source.text.trim();
}
