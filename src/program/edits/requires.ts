// Tells which files the declaration pass has read no further than the `require`s that they start with.
import type { Node } from "../../syntax/nodes.js";
import type { Revision } from "../../syntax/revise.js";
import type { Agenda, Statements } from "../model/agenda.js";
import type { SourceFile } from "../model/program.js";

/** Each with the number of its statements that have been begun. */
export function filesAtRequires(agenda: Agenda | undefined): { readonly file: SourceFile; readonly count: number }[] {
  const files = [];
  for (let rest = agenda; rest; rest = rest.outer) {
    if (rest.kind === "statements" && rest.file && areRequires(rest.statements, rest.index)) {
      files.push({ file: rest.file, count: rest.index });
    }
  }
  return files;
}

/** Whether all that has been done with a file is the same for its revised text. */
export function isWithinKeptRequires(
  agenda: Agenda | undefined,
  file: SourceFile,
  { keptRequires }: Revision,
): boolean {
  return filesAtRequires(agenda).some((each) => each.file === file && each.count <= keptRequires);
}

/** Whether the last of the `require`s that a file starts with has just been done. */
export function endsRequires({ file, statements, index }: Agenda & Statements): boolean {
  return file !== undefined && index > 0 && statements[index]?.kind !== "Require" && areRequires(statements, index);
}

function areRequires(statements: readonly Node[], count: number): boolean {
  for (let index = count - 1; index >= 0; index--) if (statements[index]?.kind !== "Require") return false;
  return true;
}
