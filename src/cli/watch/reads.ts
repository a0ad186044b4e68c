// Notes the files and folders that answers were made from, and tells whether any of them has changed since.
import { list, realPath, statsOf } from "../../host/disk.js";
import type { Host } from "../../host/host.js";
import type { Platform } from "../../host/platform.js";
import { dirname, isInside, join } from "../../paths.js";

export class Reads {
  /** The state of each path when it was first looked at in this run, or since the last process. */
  private readonly states = new Map<string, string>();
  /** The folders whose names were listed. */
  private readonly listed = new Set<string>();
  private readonly current = new Set<string>();
  private readonly libraries = new Set<string>();

  /** A platform that tells this of all that it is asked. */
  spyOn(platform: Platform): Platform {
    const createStamper: Platform["createStamper"] = () => this.noting(platform.createStamper?.() ?? (() => undefined));
    return { ...platform, createStamper, createHost: (options) => this.spyOnHost(platform.createHost(options)) };
  }

  /** What earlier runs read stays watched: a session does not read all again, and a run may stop early. */
  beginRun(): void {
    this.current.clear();
    for (const path of this.states.keys()) this.states.set(path, this.stateOf(path));
  }

  hasChanged(): boolean {
    return [...this.states].some(([path, state]) => this.stateOf(path) !== state);
  }

  /** The folders in which a change would show: for a missing path, the nearest that exists. */
  folders(): string[] {
    const paths = [...this.states.keys()].flatMap((path) => [dirname(path), dirname(realPath(path))]);
    const existing = (path: string): string =>
      statsOf(path)?.isDirectory() || dirname(path) === path ? path : existing(dirname(path));
    return [...new Set([...new Set([...paths, ...this.listed])].map(existing))].sort();
  }

  private spyOnHost(host: Host): Host {
    for (const folder of [host.machine().builtinLibrary, host.installedLibrary()])
      if (folder) this.libraries.add(folder);
    return {
      ...host,
      readSource: this.noting(host.readSource),
      readFile: this.noting(host.readFile),
      kindOf: this.noting(host.kindOf),
      list: (folder) => {
        if (!this.listed.has(folder) && !this.isInLibrary(folder)) {
          this.listed.add(folder);
          this.current.delete(folder);
        }
        return this.noting(host.list)(folder);
      },
      command: (...args) => this.aroundProcess(() => host.command(...args)),
      runProgram: (build, ...rest) => {
        this.note(build.file);
        return this.aroundProcess(() => host.runProgram(build, ...rest));
      },
    };
  }

  private noting<Value>(ask: (path: string) => Value): (path: string) => Value {
    return (path) => {
      this.note(path);
      return ask(path);
    };
  }

  private note(path: string): void {
    if (this.current.has(path) || this.isInLibrary(path)) return;
    this.current.add(path);
    this.states.set(path, this.stateOf(path));
  }

  /** A file that a macro's command writes, and the macro then reads, must not start one run after another. */
  private aroundProcess<Value>(work: () => Value): Value {
    try {
      return work();
    } finally {
      this.current.clear();
    }
  }

  /** An installed library is large, and is not edited. */
  private isInLibrary(path: string): boolean {
    return [...this.libraries].some((folder) => isInside(folder, path));
  }

  private stateOf(path: string): string {
    const stats = statsOf(path);
    if (!stats) return "";
    if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const matters = (name: string): boolean =>
      !name.startsWith(".") && (name.endsWith(".cr") || statsOf(join(path, name))?.isDirectory() === true);
    return JSON.stringify([stats.ino, this.listed.has(path) && list(path).filter(matters)]);
  }
}
