// Checks the programs again after each change, and keeps the client's diagnostics in step.
import { setTimeout as pause } from "node:timers/promises";
import { type Diagnostic as ClientDiagnostic, DiagnosticSeverity } from "vscode-languageserver/node";
import type { Diagnostic } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { kindOf, realPath } from "../host/disk.js";
import { addTo } from "../maps.js";
import type { Checked } from "../session/editor/queries.js";
import type { Context } from "./context.js";
import type { Snapshot } from "./documents.js";
import type { Target } from "./projects.js";

interface Published {
  /** The folder of the project whose check gave it. */
  readonly root: string;
  readonly version: number | undefined;
  readonly diagnostics: readonly ClientDiagnostic[];
  /** The keys of the errors among them. */
  readonly errors: readonly string[];
}

/** Edits that come closer together than this are checked as one. */
const pauseMilliseconds = 60;

/** Where any check has taken longer than this, what the edited file alone shows is published before the rest. */
const slowMilliseconds = 400;

/** There, a file that does not parse is still being typed, and its program is checked only after this longer pause. */
const brokenPauseMilliseconds = 1500;

export class Checks {
  private timer: NodeJS.Timeout | undefined;
  private current: AbortController | undefined;
  /** By URI. */
  private readonly published = new Map<string, Published>();
  /** By file, the keys of the errors that were last found in its declarations. */
  private readonly firstFound = new Map<string, readonly string[]>();
  private readonly slowRoots = new Set<string>();

  constructor(private readonly context: Context) {}

  /** Gives up the check that is running. */
  restart(): void {
    this.stop();
    const current = new AbortController();
    this.current = current;
    this.context.engines.isChecking = true;
    this.timer = setTimeout(() => void this.checkAll(current.signal), pauseMilliseconds);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.current?.abort();
  }

  /** Has the quick thread read a file's program, before a hover asks for it. */
  warmUp(file: string | undefined, signal?: AbortSignal): void {
    const { projects, engines } = this.context;
    const snapshot = this.context.snapshot();
    const target = file === undefined ? undefined : projects.targetFor(file, snapshot);
    // The check meets the same fault, and reports it.
    if (target) engines.ask({ kind: "warmUp" }, target, snapshot, signal).catch(() => undefined);
  }

  /** Those that are published for a document, if they are about this version of it. */
  diagnosticsOf(uri: string, version: number | undefined): readonly ClientDiagnostic[] {
    const published = this.published.get(uri);
    return published && published.version === version ? published.diagnostics : [];
  }

  private async checkAll(signal: AbortSignal): Promise<void> {
    const { context } = this;
    try {
      const snapshot = context.snapshot();
      const byRoot = new Map<string, Target[]>();
      for (const target of context.projects.targets(snapshot)) addTo(byRoot, target.options.cwd, target);
      for (const [uri, { root }] of this.published) if (!byRoot.has(root)) this.clear(uri);
      for (const [root, targets] of byRoot) {
        const [first] = targets;
        if (this.slowRoots.has(root) && this.isEdited(first.anchor, snapshot))
          await this.publishEarly(first, snapshot, signal);
        const start = performance.now();
        await this.checkProject(root, targets, snapshot, signal);
        if (performance.now() - start > slowMilliseconds) this.slowRoots.add(root);
      }
    } catch (error) {
      if (!signal.aborted) context.report(error);
    }
    if (signal.aborted) return;
    context.engines.isChecking = false;
    this.warmUp(context.projects.recent[0], signal);
  }

  private async checkProject(
    root: string,
    targets: readonly Target[],
    snapshot: Snapshot,
    signal: AbortSignal,
  ): Promise<void> {
    const { engines, projects } = this.context;
    const programs: (Checked & { readonly anchor: string })[] = [];
    const covers = ({ files }: Checked, file: string): boolean =>
      files.includes(file) || files.some((other) => realPath(other) === file);
    for (const target of targets) {
      const { anchor } = target;
      if (programs.some((program) => covers(program, anchor))) continue;
      try {
        programs.push({ anchor, ...(await engines.ask({ kind: "diagnostics" }, target, snapshot, signal)) });
      } catch (error) {
        signal.throwIfAborted();
        if (error instanceof UsageError) programs.push({ anchor, files: [], diagnostics: [refusal(anchor, error)] });
        else this.context.report(error);
      }
    }
    // A file outside any project's program was taken for a program of its own, but another open file may require it.
    const whole = programs.filter(
      ({ anchor }, index) => !programs.slice(index + 1).some((later) => covers(later, anchor)),
    );
    const byFile = new Map<string, Diagnostic[]>();
    for (const file of projects.ownFiles())
      if (projects.targetFor(file, snapshot)?.options.cwd === root) byFile.set(realPath(file), []);
    for (const { anchor, diagnostics } of whole) {
      for (const found of diagnostics) {
        const diagnostic = kindOf(found.file) === "folder" ? { ...found, file: anchor } : found;
        addTo(byFile, realPath(diagnostic.file), diagnostic);
      }
    }
    const uris = [...byFile].map(([file, diagnostics]) =>
      this.publish(root, diagnostics[0]?.file ?? file, diagnostics, snapshot),
    );
    for (const [uri, earlier] of this.published) if (earlier.root === root && !uris.includes(uri)) this.clear(uri);
  }

  /** Its diagnostics are those of an earlier version. */
  private isEdited(file: string, snapshot: Snapshot): boolean {
    const version = this.published.get(snapshot.uriOf(file))?.version;
    return version !== undefined && version !== snapshot.versionOf(file);
  }

  /** It settles when the whole check is to start. A bad setting is left for that to report. */
  private async publishEarly(target: Target, snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    const { anchor, options } = target;
    const ask = (kind: "syntaxErrors" | "firstDiagnostics"): Promise<readonly Diagnostic[] | undefined> =>
      this.context.engines.ask({ kind }, target, snapshot, signal).catch((error) => {
        if (!signal.aborted && !(error instanceof UsageError)) this.context.report(error);
        return undefined;
      });
    const offer = (all: readonly Diagnostic[] | undefined): void => {
      if (!all || signal.aborted) return;
      const found = all.filter(({ file }) => file === anchor);
      const [earlier = [], errors] = [this.firstFound.get(anchor), errorsIn(found)];
      this.firstFound.set(anchor, errors);
      // Unless an error comes or goes, the file's other diagnostics stay in place until the whole check replaces them.
      const shown = this.published.get(snapshot.uriOf(anchor))?.errors ?? [];
      const isNews = [...earlier, ...errors].some((error) => errors.includes(error) !== shown.includes(error));
      if (isNews && this.isEdited(anchor, snapshot)) this.publish(options.cwd, anchor, found, snapshot);
    };
    const syntaxErrors = await ask("syntaxErrors");
    if (syntaxErrors?.length) {
      offer(syntaxErrors);
      await pause(brokenPauseMilliseconds, undefined, { signal });
    } else {
      void ask("firstDiagnostics").then(offer);
    }
  }

  /** Gives the file's URI. */
  private publish(root: string, file: string, found: readonly Diagnostic[], snapshot: Snapshot): string {
    const [uri, version] = [snapshot.uriOf(file), snapshot.versionOf(file)];
    const distinct = new Map(found.map((each) => [keyOf(each), each]));
    const diagnostics = [...distinct.values()].map((diagnostic) => this.converted(diagnostic, snapshot));
    const published = { root, version, diagnostics, errors: errorsIn(found) };
    const isNews = JSON.stringify(published) !== JSON.stringify(this.published.get(uri));
    this.published.set(uri, published);
    if (isNews) void this.context.connection.sendDiagnostics({ uri, version, diagnostics });
    return uri;
  }

  private clear(uri: string): void {
    this.published.delete(uri);
    void this.context.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** A client that cannot show related information is given the notes in the message. */
  private converted(diagnostic: Diagnostic, snapshot: Snapshot): ClientDiagnostic {
    const { severity, code, message, notes } = diagnostic;
    const common = {
      range: snapshot.rangeOf(diagnostic),
      severity: severities[severity],
      code,
      source: "crystal-macro",
    };
    if (this.context.client.textDocument?.publishDiagnostics?.relatedInformation === false) {
      return {
        ...common,
        message: [message, ...notes.map((note) => `${note.file}:${note.line}: ${note.message}`)].join("\n"),
      };
    }
    const relatedInformation = notes.map((note) => ({ location: snapshot.locationOf(note), message: note.message }));
    return { ...common, message, ...(notes.length > 0 && { relatedInformation }) };
  }
}

function errorsIn(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.filter(({ severity }) => severity === "error").map(keyOf);
}

function keyOf({ line, column, message }: Diagnostic): string {
  return JSON.stringify([line, column, message]);
}

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Hint,
} as const;

/** A bad setting or shard.yml is shown where the user is, until it is mended. */
function refusal(file: string, { message }: UsageError): Diagnostic {
  const place = { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return {
    ...place,
    severity: "warning",
    code: "not-checked",
    message: `This file is not checked. ${message}`,
    notes: [],
  };
}
