// Every diagnostic code, with its explanation. A released code keeps its name and its meaning.
import { inputCodes } from "./catalogue/input.js";
import { macroCodes } from "./catalogue/macro.js";
import { methodCodes } from "./catalogue/methods.js";
import { outputCodes } from "./catalogue/output.js";
import { previewCodes } from "./catalogue/previews.js";
import { programCodes } from "./catalogue/program.js";
import { syntaxCodes } from "./catalogue/syntax.js";

export const catalogue = {
  ...syntaxCodes,
  ...macroCodes,
  ...programCodes,
  ...methodCodes,
  ...outputCodes,
  ...inputCodes,
  ...previewCodes,
};

export type Code = keyof typeof catalogue;
