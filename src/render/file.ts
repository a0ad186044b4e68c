// Writes one file: its text, then the code of the `finished` hooks that go in it.
import type { SourceFile } from "../program/model/program.js";
import type { FinishedHooks } from "./plan/finished.js";
import { statementsOf } from "./plan/nodes.js";
import { STATEMENT, type WriteContext } from "./write/context.js";
import { writeRange } from "./write/copy.js";
import { reopenings } from "./write/headings.js";
import { writeFinished } from "./write/hooks.js";

export function writeFile(
  context: WriteContext,
  { source, tree }: SourceFile,
  finished: FinishedHooks | undefined,
): void {
  const range = { source, start: 0, end: source.text.length, nodes: statementsOf(tree) };
  writeRange(context, range, { slot: STATEMENT, indent: "" });
  const { out } = context;
  for (const { namespace, comment, lines } of context.plan.patches.get(source.file) ?? []) {
    out.blankLine("");
    out.framed(reopenings(namespace), "", (indent) => out.headed(indent, comment, () => out.lines(lines, indent)));
  }
  if (!finished) return;
  writeFinished({ ...context, destination: source.file }, finished.last, "");
  out.blankLine("");
  const frames = [
    ["macro finished", "end"],
    ["{% verbatim do %}", "{% end %}"],
  ] as const;
  out.framed(frames, "", (indent) => writeFinished(context, finished.deferred, indent));
}
