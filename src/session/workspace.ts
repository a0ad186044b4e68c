// All that an engine keeps from one question to the next.

import { type Answers, answersInMemory } from "../cache/answers.js";
import { keyOfSettings } from "../cache/library.js";
import { RecordReaders } from "../cache/records.js";
import { Trees } from "../cache/trees.js";
import { HostError } from "../host/host-error.js";
import { isLibraryFile } from "../host/surroundings.js";
import { remember } from "../maps.js";
import { Archives } from "./archives.js";
import type { Setup } from "./setup.js";
import { Timeline } from "./timeline.js";

export class Workspace {
  readonly readers = new RecordReaders();
  readonly answers: Answers | undefined;
  readonly archives = new Archives();
  /** The one that was used last comes last. */
  private readonly timelines = new Map<string, Timeline>();
  private readonly trees = new Map<string, Trees>();

  constructor(readonly isLasting: boolean) {
    this.answers = isLasting ? answersInMemory() : undefined;
  }

  /** Programs that start with the same file share a timeline. */
  timelineOf(setup: Setup, [first]: readonly string[]): Timeline {
    const { host, path, settings, extensions } = setup;
    const isInLibrary = path !== undefined && isLibraryFile(setup, path);
    const previews = extensions.map(({ name }) => name);
    const key = JSON.stringify([first, host.cwd, isInLibrary, setup.isMeasured, previews, keyOfSettings(settings)]);
    const timeline = this.timelines.get(key) ?? new Timeline(key);
    this.timelines.delete(key);
    this.timelines.set(key, timeline);
    for (const oldest of this.timelines.keys()) {
      if (this.timelines.size > (this.isLasting ? mostTimelines : 1)) this.timelines.delete(oldest);
    }
    return timeline;
  }

  /** `previews` names those that are on, since they change how a file is parsed. */
  treesFor(previews: string): Trees {
    return remember(this.trees, previews, () => new Trees());
  }

  /** Takes an edit of a file into its tree, and into each program whose declarations it leaves standing. */
  takeEdit({ host, trees, extensions }: Setup, path: string): void {
    // A preview may have read any part of the tree.
    if (!this.isLasting || extensions.length > 0) return;
    try {
      const revised = trees.revise(path, host.readSource(path));
      if (revised) for (const timeline of this.timelines.values()) timeline.follow(revised);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
    }
  }

  /** Lets go of what is no longer in use. */
  tidy(): void {
    const inUse = [...this.timelines.values()].map(({ files }) => files);
    for (const trees of this.trees.values()) trees.prune(inUse);
  }
}

/** Enough for an application, its specs and a tool. Each may take some hundred megabytes. */
const mostTimelines = 3;
