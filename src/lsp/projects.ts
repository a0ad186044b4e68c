// Tells which program a file is asked about in, and with which options.
import { UsageError } from "../diagnostics/finding.js";
import type { Host } from "../host/host.js";
import { HostError } from "../host/host-error.js";
import { filesUnder, findEntries, projectRoot } from "../host/project.js";
import { findStdlib } from "../host/stdlib.js";
import type { Library } from "../host/surroundings.js";
import { basename, dirname, isInside, join, resolve } from "../paths.js";
import type { EditorQuestion } from "../session/editor/queries.js";
import { isCrystal, type Snapshot } from "./documents.js";
import { editorPlatform } from "./platform.js";
import { mayRunCommands, type Settings } from "./settings.js";

export type Target = Pick<EditorQuestion, "anchor" | "options">;

export class Projects {
  settings: Settings = {};
  folders: readonly string[] = [];
  saves = 0;
  /** The open files, the one that was last opened or edited first. */
  recent: readonly string[] = [];
  private readonly platform = editorPlatform();
  private readonly changedSinceSave = new Set<string>();
  private readonly templateUsers = new Map<string, string | undefined>();

  noteSave(): void {
    this.changedSinceSave.clear();
    this.saves++;
    this.templateUsers.clear();
  }

  /** A command may itself write a watched file, so each file has the commands run again only once between saves. */
  noteChangesOnDisk(uris: readonly string[]): void {
    if (uris.some((uri) => !this.changedSinceSave.has(uri))) this.saves++;
    for (const uri of uris) this.changedSinceSave.add(uri);
    this.templateUsers.clear();
  }

  /** The open files that are checked: all but those of the standard library. */
  ownFiles(): string[] {
    return this.recent.filter((file) => !this.isInLibrary(file));
  }

  /** A file of the standard library is asked about in the program that the user came from. */
  targetFor(file: string, snapshot: Snapshot): Target | undefined {
    const own = this.isInLibrary(file) ? this.ownFiles()[0] : undefined;
    const anchor = isCrystal(own ?? file) ? (own ?? file) : this.userOfTemplate(own ?? file, snapshot);
    return anchor === undefined ? undefined : { anchor, options: this.optionsIn(this.rootOf(anchor)) };
  }

  /** The programs of the open files, and the first program of each folder in which none is open. */
  targets(snapshot: Snapshot): Target[] {
    const targets = this.ownFiles().flatMap((file) => this.targetFor(file, snapshot) ?? []);
    const unopened = this.folders.filter((folder) => !targets.some(({ options }) => options.cwd === folder));
    const mains = unopened.filter((folder) => projectRoot(this.hostIn(folder), folder) === folder);
    return [
      ...targets,
      ...mains.flatMap((folder) => this.mainOf(folder) ?? []).flatMap((main) => this.targetFor(main, snapshot) ?? []),
    ];
  }

  /** Nothing, if the setting names none. */
  libraryFor(file: string): Library | undefined {
    const root = this.rootOf(file);
    try {
      return findStdlib(this.hostIn(root), this.settings.stdlib);
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }

  private isInLibrary(file: string): boolean {
    const library = this.libraryFor(file);
    return library !== undefined && isInside(library.folder, file);
  }

  /** The folder of shard.yml; without one, the innermost workspace folder, or else the file's own. */
  private rootOf(file: string): string {
    const folder = dirname(file);
    const around = this.folders.filter((each) => isInside(each, file)).sort((one, other) => other.length - one.length);
    return projectRoot(this.platform.createHost({ cwd: folder, exec: false }), folder) ?? around[0] ?? folder;
  }

  private optionsIn(cwd: string): Target["options"] {
    const host = this.hostIn(cwd);
    const { main, ...rest } = this.settings;
    // One setting serves every folder, so a folder that lacks the file does without.
    const hasMain = main !== undefined && host.kindOf(resolve(cwd, main)) === "file";
    return { ...rest, ...(hasMain && { main }), cwd, exec: this.mayRunIn(cwd) };
  }

  private mayRunIn(folder: string): boolean {
    return mayRunCommands(this.settings, folder, this.platform.createHost({ cwd: folder, exec: false }).realPath);
  }

  private hostIn(cwd: string, overlay?: Snapshot["buffers"]): Host {
    return this.platform.createHost({ cwd, overlay, exec: this.mayRunIn(cwd) });
  }

  private mainOf(root: string): string | undefined {
    try {
      return findEntries(this.hostIn(root), undefined, this.optionsIn(root).main, root).programs[0];
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }

  /** A source that names the template, or else the project's main file, or else an open source of the same folder. */
  private userOfTemplate(template: string, { buffers }: Snapshot): string | undefined {
    const root = this.rootOf(template);
    const host = this.hostIn(root, buffers);
    const namesIt = (file: string): boolean => {
      try {
        return host.readSource(file).includes(basename(template));
      } catch (error) {
        if (error instanceof HostError) return false;
        throw error;
      }
    };
    const open = this.recent.filter((file) => isCrystal(file) && this.rootOf(file) === root);
    if (!this.templateUsers.has(template)) {
      const near = [dirname(template), root].flatMap((folder) => host.list(folder).map((name) => join(folder, name)));
      const sources = [
        ...filesUnder(host, join(root, "src")),
        ...near.filter(isCrystal),
        ...filesUnder(host, join(root, "spec")),
      ];
      this.templateUsers.set(template, sources.find(namesIt));
    }
    return open.find(namesIt) ?? this.templateUsers.get(template) ?? this.mainOf(root) ?? open[0];
  }
}
