// Node's platform, but one that starts no process at all unless commands are allowed.
import { libraryNearCompiler } from "../host/installation.js";
import { nodePlatform } from "../host/node-platform.js";
import type { Platform } from "../host/platform.js";

export function editorPlatform(): Platform {
  const libraries = new Map<string, string | undefined>();
  const createHost: Platform["createHost"] = (options) => {
    const host = nodePlatform.createHost(options);
    // `crystal env` counts as a command: a version manager's `crystal` runs whichever compiler the project's files name.
    const installedLibrary = (): string | undefined => {
      if (options.exec !== true) return libraryNearCompiler();
      if (!libraries.has(host.cwd)) libraries.set(host.cwd, host.installedLibrary());
      return libraries.get(host.cwd);
    };
    return { ...host, installedLibrary };
  };
  return { ...nodePlatform, createHost };
}
