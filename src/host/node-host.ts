// The host that serves the engine from the real disk, environment and shell.
import { resolve } from "node:path";
import { cleanSource, decodeSource } from "./decode.js";
import { kindOf, list, readBytes, realPath } from "./disk.js";
import { compileTemplate } from "./ecr.js";
import type { CommandResult, Host } from "./host.js";
import { HostError } from "./host-error.js";
import { runProcess } from "./process.js";
import { buildProgram } from "./run-program.js";
import { answerShardsVersion } from "./shard.js";
import { answerVersionProbe } from "./version-probes.js";

export interface HostOptions {
  readonly cwd: string;
  /** `false` refuses all that would start a process. */
  readonly exec?: boolean | undefined;
  /** `false` keeps the programs that `run` builds out of the cache. */
  readonly cache?: boolean | undefined;
  /** Texts that stand in for files, by absolute path. */
  readonly overlay?: ReadonlyMap<string, string> | undefined;
  readonly onProgress?: ((activity: string) => void) | undefined;
}

export function createHost(options: HostOptions): Host {
  const { cwd, exec = true, overlay, onProgress } = options;
  const executables = new Map<string, string>();
  const readFile = (path: string): string => overlay?.get(path) ?? readBytes(path).toString("utf8");

  function permit(what: string): void {
    if (!exec) throw new HostError("exec-refused", `A macro asked to run ${what}, and --no-exec forbids that.`);
  }

  function readSource(path: string): string {
    const text = overlay?.get(path);
    return text === undefined ? decodeSource(readBytes(path), path) : cleanSource(text);
  }

  function command(line: string): CommandResult {
    const answer = answerShardsVersion(line, cwd) ?? (exec ? undefined : answerVersionProbe(line));
    if (answer) return answer;
    permit(`the command \`${line}\``);
    onProgress?.(`running ${line}`);
    return runProcess(line, [], { cwd, shell: true });
  }

  function runProgram(file: string, args: readonly string[], searchPath: readonly string[]): CommandResult {
    if (/(^|[\\/])ecr[\\/]process(\.cr)?$/.test(file) && args.length >= 2) {
      const path = resolve(cwd, args[0]);
      return compileTemplate({ file: path, text: readFile(path) }, args[0], args[1]);
    }
    permit(`the program ${file}`);
    const executable = executables.get(file) ?? buildProgram(file, searchPath, options);
    executables.set(file, executable);
    return runProcess(executable, args, { cwd });
  }

  return {
    cwd,
    readSource,
    readFile,
    kindOf: (path) => (overlay?.has(path) ? "file" : kindOf(path)),
    list,
    realPath,
    env: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
    command,
    runProgram,
  };
}
