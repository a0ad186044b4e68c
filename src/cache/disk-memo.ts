// Looks at each path once, although an answer, a snapshot and the program itself may all ask about it.
import { remember } from "../maps.js";
import type { StampedHost } from "./observations.js";

/** Serves one question. */
export class DiskMemo {
  private readonly tables: Map<string, unknown>[] = [];

  over(host: StampedHost): StampedHost {
    const { stampOf, kindOf, list, realPath } = host;
    return {
      ...host,
      stampOf: this.remembering(stampOf),
      kindOf: this.remembering(kindOf),
      list: this.remembering(list),
      realPath: this.remembering(realPath),
    };
  }

  /** A process may have changed any file. */
  forget(): void {
    for (const table of this.tables) table.clear();
  }

  private remembering<Value>(ask: (path: string) => Value): (path: string) => Value {
    const table = new Map<string, { readonly value: Value }>();
    this.tables.push(table);
    return (path) => remember(table, path, () => ({ value: ask(path) })).value;
  }
}
