// Writes one file: its text, then the code of the `finished` hooks that go in it.
import type { SourceFile } from "../program/model.js";
import type { FinishedHooks } from "./plan/finished.js";
import { writeFinished } from "./write/hooks.js";
import { type Scene, STATEMENT } from "./write/scene.js";
import { statementsOf, writeStretch } from "./write/stretch.js";

export function writeFile(scene: Scene, { source, tree }: SourceFile, finished: FinishedHooks | undefined): void {
  const stretch = { source, start: 0, end: source.text.length, nodes: statementsOf(tree) };
  writeStretch(scene, stretch, { slot: STATEMENT, indent: "" });
  if (!finished) return;
  writeFinished(scene, finished.last, "");
  scene.out.blankLine("");
  const frames = [
    ["macro finished", "end"],
    ["{% verbatim do %}", "{% end %}"],
  ] as const;
  scene.out.framed(frames, "", (indent) => writeFinished(scene, finished.deferred, indent));
}
