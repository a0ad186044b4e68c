// The language server: its life from `initialize` to `exit`, and what each message from the client sets off.
import { PassThrough } from "node:stream";
import { setFlagsFromString } from "node:v8";
import {
  type CancellationToken,
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type DidChangeWorkspaceFoldersParams,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  Message,
  type MessageStrategy,
  MessageType,
  ResponseError,
  type ResponseMessage,
  ShowMessageNotification,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };
import { Checks } from "./checks.js";
import type { Context } from "./context.js";
import { pathOf, Snapshot } from "./documents.js";
import { Engines } from "./engines.js";
import { Features } from "./features.js";
import { Projects } from "./projects.js";
import { readSettings } from "./settings.js";

/** Serves on standard input and output. It ends the process when the client says so, or goes away. */
export function serve(): void {
  // Each check leaves a typed program as garbage, and V8 would let each thread's heap grow to four times its live size.
  setFlagsFromString("--heap-growing-percent=60");
  new Server().listen();
}

class Server {
  private state: "new" | "serving" | "shut down" = "new";
  private readonly writer = new StreamMessageWriter(process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  private readonly context: Context;
  private readonly checks: Checks;
  /** The settings that the server was started with. */
  private initial: object = {};
  private hasNamedLibrary = false;

  constructor() {
    const messageStrategy: MessageStrategy = {
      handleMessage: (message, next) => (this.admits(message) ? next(message) : undefined),
    };
    // A connection that has seen its input end throws at each answer that is still to be sent.
    const input = process.stdin.pipe(new PassThrough(), { end: false });
    const connection = createConnection(new StreamMessageReader(input), this.writer, { messageStrategy });
    const projects = new Projects();
    this.context = {
      connection,
      client: {},
      projects,
      engines: new Engines(projects),
      snapshot: () => new Snapshot(this.documents.all()),
      report: (error) =>
        connection.console.error(`A fault in crystal-macro: ${error instanceof Error ? error.stack : error}`),
    };
    this.checks = new Checks(this.context);
  }

  listen(): void {
    const { connection } = this.context;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.start());
    connection.onShutdown(() => this.shutDown());
    this.followChanges();
    this.answerRequests();
    const leave = (): void => process.exit(this.state === "shut down" ? 0 : 1);
    // The messages that came before the end of the input may still be in the connection's queue.
    process.stdin.on("end", () => setTimeout(leave, 200));
    process.stdout.on("error", leave);
    this.documents.listen(connection);
    connection.listen();
  }

  /** Before `initialize` and after `shutdown`, a request is refused, and any notification but `exit` is dropped. */
  private admits(message: Message): boolean {
    if (Message.isNotification(message)) return this.state === "serving" || message.method === "exit";
    if (!Message.isRequest(message) || this.state === (message.method === "initialize" ? "new" : "serving"))
      return true;
    const error =
      this.state === "new"
        ? { code: ErrorCodes.ServerNotInitialized, message: "The first request must be 'initialize'." }
        : { code: ErrorCodes.InvalidRequest, message: `The server is already ${this.state}.` };
    const response: ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
    void this.writer.write(response);
    return false;
  }

  private initialize({
    capabilities,
    workspaceFolders,
    rootUri,
    initializationOptions,
  }: InitializeParams): InitializeResult {
    const { context } = this;
    this.state = "serving";
    context.client = capabilities ?? {};
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    context.projects.folders = uris.flatMap((uri) => pathOf(uri) ?? []);
    this.configure(initializationOptions);
    this.initial = context.projects.settings;
    return {
      serverInfo: { name: "crystal-macro", version: manifest.version },
      capabilities: {
        positionEncoding: "utf-16",
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        definitionProvider: true,
        referencesProvider: true,
        documentSymbolProvider: true,
        workspaceSymbolProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorInline] },
        completionProvider: { triggerCharacters: [".", "@"] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private start(): void {
    const { connection, client, projects, report } = this.context;
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: "**/*.{cr,ecr,yml,json}" }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(report);
    }
    // The library has its own handler by now, which would keep this from a client that has not announced folders.
    connection.onNotification("workspace/didChangeWorkspaceFolders", ({ event }: DidChangeWorkspaceFoldersParams) => {
      const [added, removed] = [event.added, event.removed].map((list) => list.flatMap(({ uri }) => pathOf(uri) ?? []));
      projects.folders = [...new Set([...projects.folders.filter((folder) => !removed.includes(folder)), ...added])];
      this.checks.restart();
    });
    this.checks.restart();
  }

  private shutDown(): void {
    this.state = "shut down";
    this.checks.stop();
    this.context.engines.close();
  }

  private configure(given: unknown): void {
    const { settings, complaints } = readSettings(given);
    this.context.projects.settings = settings;
    for (const complaint of complaints) this.tell(complaint);
  }

  private tell(message: string): void {
    const params = { type: MessageType.Warning, message: `crystal-macro: ${message}` } as const;
    void this.context.connection.sendNotification(ShowMessageNotification.type, params);
  }

  private followChanges(): void {
    const { documents, checks } = this;
    const { connection, projects } = this.context;
    documents.onDidOpen(({ document }) => this.prepareFor(document));
    documents.onDidChangeContent(({ document }) => {
      const file = pathOf(document.uri);
      if (file === undefined) return;
      projects.recent = [file, ...projects.recent.filter((other) => other !== file)];
      checks.restart();
    });
    documents.onDidClose(({ document }) => {
      projects.recent = projects.recent.filter((file) => file !== pathOf(document.uri));
      checks.restart();
    });
    documents.onDidSave(() => {
      projects.noteSave();
      checks.restart();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      projects.noteChangesOnDisk(changes.map(({ uri }) => uri));
      checks.restart();
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      if (typeof settings?.crystalMacro !== "object") return;
      // Editors merge a project's own files into these, so they have no say on commands.
      this.configure({ ...this.initial, ...settings.crystalMacro, exec: projects.settings.exec ?? false });
      checks.restart();
    });
  }

  private prepareFor({ uri }: TextDocument): void {
    const { projects, connection } = this.context;
    const file = pathOf(uri);
    this.checks.warmUp(file);
    const library = this.hasNamedLibrary || file === undefined ? undefined : projects.libraryFor(file);
    if (!library) return;
    this.hasNamedLibrary = true;
    connection.console.info(`The standard library is ${library.builtin ? "the built-in prelude" : library.folder}.`);
    if (library.builtin && projects.settings.stdlib === undefined) {
      this.tell(
        "No standard library was found, so a small built-in one is used. Name its folder in the setting 'stdlib'.",
      );
    }
  }

  private answerRequests(): void {
    const { connection } = this.context;
    connection.onHover((params, token) => this.serve(token, (features) => features.hover(params)));
    connection.onDefinition((params, token) => this.serve(token, (features) => features.definition(params)));
    connection.onReferences((params, token) => this.serve(token, (features) => features.references(params)));
    connection.onCompletion((params, token) => this.serve(token, (features) => features.completion(params)));
    connection.onDocumentSymbol((params, token) => this.serve(token, (features) => features.documentSymbols(params)));
    connection.onWorkspaceSymbol((params, token) => this.serve(token, (features) => features.workspaceSymbols(params)));
    connection.onCodeAction((params, token) =>
      this.serve(token, (features) => features.codeActions(params, this.checks)),
    );
  }

  private async serve<Result>(
    token: CancellationToken,
    answer: (features: Features) => Promise<Result>,
  ): Promise<Result> {
    const controller = new AbortController();
    const cancel = (): void =>
      controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled."));
    if (token.isCancellationRequested) cancel();
    const listener = token.onCancellationRequested(cancel);
    try {
      return await answer(new Features(this.context, controller.signal));
    } catch (error) {
      if (!(error instanceof ResponseError)) this.context.report(error);
      throw error;
    } finally {
      listener.dispose();
    }
  }
}
