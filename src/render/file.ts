// Writes one file: its text, then the code of the `finished` hooks that go in it.
import type { SourceFile } from "../program/model/program.js";
import type { FinishedHooks } from "./plan/finished.js";
import type { Output } from "./text/output.js";
import { reopenings } from "./write/headings.js";
import { writeFinished } from "./write/hooks.js";
import { type Scene, STATEMENT } from "./write/scene.js";
import { statementsOf, writeStretch } from "./write/stretch.js";

export function writeFile(scene: Scene, { source, tree }: SourceFile, finished: FinishedHooks | undefined): void {
  const stretch = { source, start: 0, end: source.text.length, nodes: statementsOf(tree) };
  writeStretch(scene, stretch, { slot: STATEMENT, indent: "" });
  const { out } = scene;
  for (const { namespace, comment, lines } of scene.plan.patches.get(source.file) ?? []) {
    out.blankLine("");
    out.framed(reopenings(namespace), "", (indent) => out.headed(indent, comment, () => writeEach(out, lines, indent)));
  }
  if (!finished) return;
  writeFinished({ ...scene, destination: source.file }, finished.last, "");
  out.blankLine("");
  const frames = [
    ["macro finished", "end"],
    ["{% verbatim do %}", "{% end %}"],
  ] as const;
  out.framed(frames, "", (indent) => writeFinished(scene, finished.deferred, indent));
}

function writeEach(out: Output, lines: readonly string[], indent: string): void {
  for (const line of lines) {
    out.freshLine(indent + line.slice(0, line.search(/\S/)));
    out.write(line);
  }
}
