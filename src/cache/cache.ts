// The two things that are kept from run to run: the standard library's declarations, and the trees of other files.
import { join } from "node:path";
import type { Host } from "../host/host.js";
import type { Shelf, Store } from "../host/store.js";
import type { Settings } from "../host/surroundings.js";
import { createProgram } from "../program/model/create.js";
import type { Extension } from "../program/model/extension.js";
import { type Declarations, declarationsIn, type Program, type TreeCache } from "../program/model/program.js";
import { pruneSurveys } from "../program/variables/prune.js";
import type { Source } from "../source/source.js";
import type { Node } from "../syntax/nodes.js";
import { decode } from "./decode.js";
import { encode } from "./encode.js";
import { type Observation, record, verify } from "./observations.js";
import { RecordReaders } from "./records.js";

interface LibraryEntry {
  readonly observations: readonly Observation[];
  readonly declarations: Declarations;
}

interface TreeEntry {
  readonly text: string;
  readonly tree: Node;
}

/** In UTF-16 units. The tree of a longer text would not fit its place in the store. */
const largestText = 1 << 20;

/** Serves one run. */
export class Cache implements TreeCache {
  private readonly readers = new RecordReaders();
  private readonly previews: string;

  constructor(
    private readonly store: Store,
    private readonly extensions: readonly Extension[],
  ) {
    this.previews = JSON.stringify(extensions.map(({ name }) => name));
  }

  /** A file has one entry, which serves only for the very text that it was made from. */
  treeOf(source: Source, parse: () => Node): Node {
    if (source.text.length > largestText) return parse();
    const key = this.previews + source.file;
    const image = this.store.read("trees", key);
    const entry = image && (decode(image, this.readers, [source]) as TreeEntry);
    if (entry?.text === source.text) return entry.tree;
    image?.close();
    const tree = parse();
    this.keep("trees", key, { text: source.text, tree } satisfies TreeEntry, [source]);
    return tree;
  }

  /**
   * The program that `declare` gives when it reads the library through a host. Its declarations are kept if nothing
   * was found. All that they depend on, other than through that host, must be in the settings.
   */
  libraryOf(host: Host, settings: Settings, declare: (host: Host) => Program): Program {
    const shards = join(host.cwd, "lib");
    const { flags, hostFlags, library } = settings;
    const searchPath = library.searchPath.map((folder) => (folder === shards ? "lib" : folder));
    const general = {
      ...settings,
      shardsFolder: "",
      flags: [...flags],
      hostFlags: [...hostFlags],
      library: { ...library, searchPath },
    };
    const key = this.previews + JSON.stringify(general);
    const image = this.store.read("libraries", key);
    const entry = image && (decode(image, this.readers) as LibraryEntry);
    const verdict = entry && verify(entry.observations, host, this.store, shards);
    if (entry && verdict?.holds) return createProgram(host, settings, this.extensions, entry.declarations);

    image?.close();
    const recording = record(verdict && !verdict.holds ? verdict.host : host, this.store, shards);
    const declared = declare(recording.host);
    if (declared.findings.length === 0) {
      const declarations = declarationsIn(declared);
      pruneSurveys(declarations);
      this.keep("libraries", key, { observations: recording.finish(), declarations } satisfies LibraryEntry);
    }
    return { ...declared, host };
  }

  private keep(shelf: Shelf, key: string, entry: object, outside?: readonly object[]): void {
    try {
      this.store.write(shelf, key, encode(entry, outside));
    } catch (error) {
      // What is too deep for the stack, or too large, is made anew each time.
      if (!(error instanceof RangeError)) throw error;
    }
  }
}
