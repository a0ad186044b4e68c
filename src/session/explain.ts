// Explains what expands at one place of a file.
import type { Diagnostic, Options } from "../api.js";
import { withDeepStack } from "../host/deep-stack.js";
import { explainPlace } from "../render/explain.js";
import type { Explanation } from "../render/explanation.js";
import { instantiateProgram } from "../typing/index.js";
import { independentFindings } from "./follow-on.js";
import { loadProgramOf } from "./load.js";
import { diagnosticsOf } from "./report.js";
import { type Setup, withSetups } from "./setup.js";

export interface Explained {
  readonly explanation: Explanation;
  readonly diagnostics: Diagnostic[];
}

export function explain(
  name: string,
  line: number,
  column: number | undefined,
  options: Options = {},
): Promise<Explained> {
  const work = ([setup]: Setup[]): Explained => {
    const { program, file } = loadProgramOf(setup, setup.path as string);
    instantiateProgram(program, [file]);
    const explanation = explainPlace(program, file, line, column, setup.cwd);
    return { explanation, diagnostics: diagnosticsOf(setup, independentFindings(program)) };
  };
  return withDeepStack({ name: "explain", file: name, line, column, options }, () => withSetups([name], options, work));
}
