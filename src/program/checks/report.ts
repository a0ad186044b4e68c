// Decides whether a type error is reported.
import type { Finding, Remark } from "../../diagnostics/finding.js";
import type { Span } from "../../source/source.js";
import type { Program } from "../model/program.js";

/** Which type errors are wanted: those that involve a macro, or all, or none. */
export type TypeErrors = "none" | "macros" | "all";

export interface TypeFault extends Pick<Finding, "code" | "message" | "span" | "focus"> {
  /** Their places are traced to what the user wrote, like the fault's own. */
  readonly notes?: readonly Remark[];
  /** The method calls that lead to it, innermost first. */
  readonly trace?: readonly Remark[];
  /** The places of the declarations that the code uses or nearly names, where no note is at them. */
  readonly uses?: readonly (Span | undefined)[];
}

/** Adds the error to the program's findings, if it is wanted. Says whether it was. */
export function reportTypeError(program: Program, wanted: TypeErrors, fault: TypeFault): boolean {
  if (wanted === "none" || (wanted === "macros" && !involvesMacro(fault))) return false;
  const { code, message, span, focus = span, notes = [], trace = [] } = fault;
  program.findings.push({ severity: "error", code, message, span, focus, notes, trace });
  return true;
}

/** A macro wrote or pasted the code or a call on the way to it, or defined something that it uses. */
export function involvesMacro({ span, notes = [], trace = [], uses = [] }: TypeFault): boolean {
  const places = [span, ...uses, ...[...notes, ...trace].map((remark) => remark.span)];
  return places.some((place) => place?.source.origin !== undefined);
}
