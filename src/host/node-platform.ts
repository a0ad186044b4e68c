// What Node gives a session.
import { normalize } from "../paths.js";
import { createStore } from "./cache-store.js";
import { openDeepEngine } from "./deep-stack.js";
import { createHost } from "./node-host.js";
import type { Platform } from "./platform.js";
import { createStamper } from "./stamps.js";

export const nodePlatform: Platform = {
  currentFolder: () => normalize(process.cwd()),
  createHost,
  createStamper,
  openStore: createStore,
  openDeepEngine,
};
