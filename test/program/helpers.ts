// Runs the declaration pass over files in memory, with an empty prelude.

import { createTimer } from "../../src/host/timer.js";
import { declareEntries } from "../../src/program/declare/index.js";
import { createProgram } from "../../src/program/model/create.js";
import { placeOf } from "../../src/source/places.js";
import { memoryHost } from "../support/memory-host.js";

export function emptyProgram(files) {
  const library = { folder: "/std", searchPath: ["/project/lib", "/std"], version: "1.21.0", builtin: false };
  const target = "x86_64-pc-linux-gnu";
  const settings = {
    flags: new Set<string>(),
    hostFlags: new Set<string>(),
    shardsFolder: "/project/lib",
    runFlags: [],
    target,
    hostTarget: target,
    library,
  };
  return createProgram({ ...memoryHost(files), timed: createTimer() }, settings, []);
}

export function declared(source, others = {}) {
  const program = emptyProgram({ "main.cr": source, ...others });
  declareEntries(program, ["/project/main.cr"]);
  return program;
}

/** The lines that macro code printed. Any finding fails the test. */
export function printed(source, others = {}) {
  const { output, findings } = declared(source, others);
  if (findings.length > 0) throw new Error(findings.map(({ message }) => message).join("\n"));
  return output.join("").trimEnd().split("\n");
}

/** Each finding as `line: code`. */
export function faults(source, others = {}) {
  return declared(source, others).findings.map(({ span, code }) => `${span && placeOf(span).line}: ${code}`);
}
