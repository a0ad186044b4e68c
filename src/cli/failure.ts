// Tells the user why a command could not answer.
import { UsageError } from "../diagnostics/finding.js";
import { visible } from "../diagnostics/formats/escape.js";
import { HostError } from "../host/host-error.js";
import { exitStatus } from "./report.js";
import { stderr, write } from "./streams.js";

/** Gives the exit status. */
export function reportFailure(error: unknown): number {
  const isUsage = error instanceof UsageError || error instanceof HostError;
  write(stderr, isUsage ? `crystal-macro: ${visible(error.message)}\n` : faultReport(error));
  return isUsage ? exitStatus.usage : exitStatus.fault;
}

function faultReport(error: unknown): string {
  const heading = "crystal-macro: internal error. This is a fault in crystal-macro, not in your code";
  if (process.env.CRYSTAL_MACRO_DEBUG && error instanceof Error) return `${heading}.\n${error.stack}\n`;
  return `${heading}: ${visible(String(error))}\nSet CRYSTAL_MACRO_DEBUG=1 to see where it happened.\n`;
}
