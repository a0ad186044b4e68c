// Stops work that counts no steps, such as a regular expression's match. Only a script's time-out can do that.
import { type Context, createContext, runInContext } from "node:vm";
import type { Host } from "./host.js";

export function createTimer(): Host["timed"] {
  let sandbox: Context | undefined;
  return (milliseconds, work) => {
    sandbox ??= createContext();
    sandbox.work = work;
    try {
      return runInContext("work()", sandbox, { timeout: Math.ceil(milliseconds) });
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
      throw thrown;
    } finally {
      sandbox.work = undefined;
    }
  };
}
