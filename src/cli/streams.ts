// Writes to standard output and standard error, at once and in full, and knows what they lead to.
import { fstatSync, writeSync } from "node:fs";
import { UsageError } from "../diagnostics/finding.js";
import { reasonOf } from "../host/disk.js";
import { bytesOfText } from "../host/raw-text.js";
import type { Flags } from "./flags.js";

export const stdin = 0;
export const stdout = 1;
export const stderr = 2;

export type Stream = typeof stdout | typeof stderr;

/** A reader that has gone, as `head` does, is no fault. Throws `UsageError` if the output cannot be stored. */
export function write(stream: Stream, text: string): void {
  if (text === "") return;
  // Node's stream objects are slow to load, but only they speak UTF-8 to a Windows console.
  if (isTerminal(stream)) {
    nodeStream(stream).write(text);
    return;
  }
  const bytes = bytesOfText(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(stream, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET" || stream === stderr) return;
      else throw new UsageError(`Cannot write the output: ${reasonOf(error)}.`);
    }
  }
}

export function isTerminal(stream: Stream | typeof stdin): boolean {
  if (!fstatSync(stream).isCharacterDevice()) return false;
  return (stream === stdin ? process.stdin : nodeStream(stream)).isTTY === true;
}

export function usesColour(stream: Stream, mode: Flags["color"]): boolean {
  if (mode !== "auto") return mode === "always";
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(stream);
}

function nodeStream(stream: Stream): NodeJS.WriteStream {
  return stream === stdout ? process.stdout : process.stderr;
}
