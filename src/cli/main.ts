// Runs the command line, and turns its outcome into an exit status.
import { CommanderError } from "commander";
import { UsageError } from "../diagnostics/finding.js";
import { visible } from "../diagnostics/formats/escape.js";
import { HostError } from "../host/host-error.js";
import { buildCommands } from "./commands.js";
import { exitStatus } from "./report.js";
import { stderr, write } from "./streams.js";

/** `args` are the words after the program's name. */
export async function main(args: readonly string[]): Promise<number> {
  let status: number = exitStatus.clean;
  try {
    await buildCommands((outcome) => {
      status = outcome;
    }).parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? exitStatus.clean : exitStatus.usage;
    if (error instanceof UsageError || error instanceof HostError) {
      write(stderr, `crystal-macro: ${visible(error.message)}\n`);
      return exitStatus.usage;
    }
    write(stderr, faultReport(error));
    return exitStatus.fault;
  }
}

function faultReport(error: unknown): string {
  const heading = "crystal-macro: internal error. This is a fault in crystal-macro, not in your code";
  if (process.env.CRYSTAL_MACRO_DEBUG && error instanceof Error) return `${heading}.\n${error.stack}\n`;
  return `${heading}: ${visible(String(error))}\nSet CRYSTAL_MACRO_DEBUG=1 to see where it happened.\n`;
}
