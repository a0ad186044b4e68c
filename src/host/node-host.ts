// The host that serves the engine from the real disk, environment and shell.

import { decodeSource } from "./decode.js";
import { kindOf, list, readBytes, realPath } from "./disk.js";
import { isProbe, runProbes } from "./early-probes.js";
import { followPath } from "./follow.js";
import type { Build, CommandResult, CommandUse, Host } from "./host.js";
import { HostError } from "./host-error.js";
import { compilerFolder, installedFolder, thisMachine, variableOf } from "./installation.js";
import { withOverlay } from "./overlay.js";
import { runProcess } from "./process.js";
import { textOfBytes } from "./raw-text.js";
import type { Survey } from "./run-inputs.js";
import { buildProgram } from "./run-program.js";
import { answerShardsVersion } from "./shard.js";
import { createTimer } from "./timer.js";
import { answerVersionProbe } from "./version-probes.js";

export interface HostOptions {
  readonly cwd: string;
  /** The project's folder. Default: `cwd`. */
  readonly root?: string | undefined;
  /** `false` refuses all that would start a process. */
  readonly exec?: boolean | undefined;
  /** `false` keeps the programs that `run` builds out of the cache. */
  readonly cache?: boolean | undefined;
  /** Texts that stand in for files, by absolute path. */
  readonly overlay?: ReadonlyMap<string, string> | undefined;
  readonly onProgress?: ((activity: string) => void) | undefined;
  /** Is called before each process that may change files. */
  readonly onProcess?: (() => void) | undefined;
  /** What each use of a process gave. The host adds to it, and starts none again that it finds there. */
  readonly results?: Map<string, CommandResult> | undefined;
  /** Without it, what a `run` program is built from is unknown, and none is cached. */
  readonly survey?: Survey | undefined;
}

/** A host serves one run: it remembers what each process gave. */
export function createHost(options: HostOptions): Host {
  const { cwd, root = cwd, exec = true, overlay = new Map(), onProgress } = options;
  const executable = remembering<string>();
  const result = remembering(options.results);

  /** What was run ahead. Any other process may change what those would give. */
  let probed = new Map<string, CommandResult>();

  const expected = new Set<string>();
  const running: Promise<void>[] = [];

  async function expectCommands(uses: readonly CommandUse[]): Promise<void> {
    const isNew = (use: CommandUse): boolean => !expected.has(use[0]) && !options.results?.has(JSON.stringify(use));
    const lines = new Set(uses.filter((use) => exec && isProbe(use) && isNew(use)).map(([line]) => line));
    for (const line of lines) expected.add(line);
    if (lines.size > 1) running.push(runProbes([...lines], cwd, probed));
    await Promise.all(running);
  }

  function expectChanges(): void {
    probed = new Map();
    options.onProcess?.();
  }

  function permit(what: string): void {
    if (!exec) throw new HostError("exec-refused", `A macro asked to run ${what}, and --no-exec forbids that.`);
  }

  function locate(name: string): string {
    const [near, far] = [followPath(host, name), followPath(host, name, root)];
    return near === far || host.kindOf(near) || !host.kindOf(far) ? near : far;
  }

  function command(line: string, site: string): CommandResult {
    const answer = answerShardsVersion(host, line) ?? (exec ? undefined : answerVersionProbe(line));
    if (answer) return answer;
    permit(`the command \`${line}\``);
    return result([line, site], () => {
      onProgress?.(`running ${line}`);
      const known = probed.get(line);
      if (!known && !isProbe([line, site])) expectChanges();
      return known ?? runProcess(line, [], { cwd, shell: true });
    });
  }

  function runProgram(build: Build, args: readonly string[], site: string): CommandResult {
    permit(`the program ${build.file}`);
    // The compiler sees only the disk, and it alone is to run the commands of the program that it builds.
    const built = (): string => buildProgram(build, createHost({ cwd, exec: false }), options);
    return result([build, args, site], () => {
      expectChanges();
      return runProcess(executable(build, built), args, { cwd });
    });
  }

  const disk: Host = {
    cwd,
    readSource: (path) => decodeSource(readBytes(path), path),
    readFile: (path) => textOfBytes(readBytes(path)),
    locate,
    kindOf,
    list,
    realPath,
    env: variableOf,
    machine: thisMachine,
    compilerFolder,
    installedLibrary: () => installedFolder(cwd),
    command,
    expectCommands,
    runProgram,
    timed: createTimer(),
  };
  const host = withOverlay(disk, overlay);
  return host;
}

/** Does the work for each key once, and gives its value, or throws its `HostError`, each time. */
function remembering<Value>(values = new Map<string, Value>()): (key: unknown, work: () => Value) => Value {
  const failures = new Map<string, HostError>();
  return (key, work) => {
    const name = JSON.stringify(key);
    if (failures.has(name)) throw failures.get(name);
    try {
      const value = values.get(name) ?? work();
      values.set(name, value);
      return value;
    } catch (error) {
      if (error instanceof HostError) failures.set(name, error);
      throw error;
    }
  };
}
