// Every diagnostic code, with its explanation. A released code keeps its name and its meaning.
import { inputCodes } from "./catalogue/input.js";
import { macroCodes } from "./catalogue/macro.js";
import { methodCodes } from "./catalogue/methods.js";
import { outputCodes } from "./catalogue/output.js";
import { previewCodes } from "./catalogue/previews.js";
import { programCodes } from "./catalogue/program.js";
import { syntaxCodes } from "./catalogue/syntax.js";
import { testingCodes } from "./catalogue/testing.js";

export const catalogue = {
  ...syntaxCodes,
  ...macroCodes,
  ...programCodes,
  ...methodCodes,
  ...outputCodes,
  ...inputCodes,
  ...previewCodes,
  ...testingCodes,
};

export type Code = keyof typeof catalogue;

/** The other warnings say what could not be decided here. */
export function isCompilerWarning(code: string): boolean {
  return compilerWarnings.includes(code);
}

const compilerWarnings: readonly string[] = [
  "macro-warning",
  "deprecated-macro",
  "deprecated-macro-code",
] satisfies Code[];
