// Starts other programs, within a limit on their time and their output.
import { createRequire } from "node:module";
import { delimiter, isAbsolute, join } from "node:path";
import { kindOf, reasonOf } from "./disk.js";
import type { CommandResult } from "./host.js";
import { HostError } from "./host-error.js";
import { hasRawBytes, textOfBytes } from "./raw-text.js";

export interface Launch {
  readonly cwd: string;
  /** Take `program` as a line for the shell. */
  readonly shell?: boolean;
  readonly env?: NodeJS.ProcessEnv;
  /** Default: the limit on a macro's command. */
  readonly seconds?: number;
}

/** Waits for the program to end. Throws `HostError` if it cannot start, or passes a limit. */
export function runProcess(program: string, args: readonly string[], launch: Launch): CommandResult {
  // Few runs start a process, and this module of Node's takes milliseconds to load.
  const { spawnSync }: typeof import("node:child_process") = createRequire(import.meta.url)("node:child_process");
  const { seconds = commandSeconds(), ...options } = launch;
  if (program === "") return { status: 0, stdout: "", stderr: "" };
  if ([program, ...args].some((text) => text.includes("\0"))) {
    throw new HostError("cannot-run", "A command cannot hold a null character.");
  }
  if ([program, ...args].some(hasRawBytes)) {
    throw new HostError("cannot-run", "This command holds bytes that are not valid UTF-8, which Node cannot pass on.");
  }
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    ...options,
    stdio: ["ignore", "pipe", "pipe"],
    timeout: Math.ceil(seconds * 1000),
    killSignal: "SIGKILL",
    maxBuffer: outputLimit,
  });
  if (!error) return { status: status ?? 128, stdout: textOfBytes(stdout), stderr: textOfBytes(stderr) };
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ETIMEDOUT") {
    const advice = launch.seconds ? "" : " Set CRYSTAL_MACRO_COMMAND_SECONDS to allow more.";
    throw new HostError("command-limit", `\`${program}\` was stopped at the time limit of ${seconds} s.${advice}`);
  }
  if (code === "ENOBUFS") {
    throw new HostError("command-limit", `\`${program}\` was stopped at the output limit of ${outputLimit >> 20} MB.`);
  }
  throw new HostError("cannot-run", `Cannot start \`${program}\`: ${reasonOf(error)}.`);
}

/** The path of the `crystal` on the PATH. */
export function findCompiler(): string | undefined {
  const name = process.platform === "win32" ? "crystal.exe" : "crystal";
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find((path) => kindOf(path) === "file");
}

const outputLimit = 32 << 20;

function commandSeconds(): number {
  const seconds = Number(process.env.CRYSTAL_MACRO_COMMAND_SECONDS);
  return seconds > 0 && Number.isFinite(seconds) ? seconds : 30;
}
