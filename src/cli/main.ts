// Runs the command line, and turns its outcome into an exit status.
import { CommanderError } from "commander";
import { buildCommands } from "./commands.js";
import { reportFailure } from "./failure.js";
import { exitStatus } from "./report.js";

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
    return reportFailure(error);
  }
}
