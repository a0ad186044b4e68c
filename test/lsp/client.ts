// A client that talks to the built server over standard input and output. It fails on any byte outside the protocol.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { scratch } from "../support/scratch.js";

export const shard = { "shard.yml": "name: app\nversion: 1.2.3\n" };

const capabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    publishDiagnostics: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [23] } },
  },
};

export interface Launch {
  readonly command?: readonly string[];
  readonly env?: Record<string, string>;
  readonly settings?: object;
  /** In place of the usual parameters of `initialize`. */
  readonly params?: object;
}

/** Writes the files to a folder, and opens that. The built-in prelude serves unless the settings name a library. */
export async function serverOn(files: Record<string, string>, launch: Launch = {}): Promise<Client> {
  const client = new Client(scratch(files), launch);
  await client.initialize(launch);
  return client;
}

export class Client {
  readonly process;
  /** All that the server has sent, in order. */
  readonly messages = [];
  readonly exit: Promise<number>;
  private readonly arrivals = new EventEmitter();
  private readonly texts = new Map<string, { text: string; version: number }>();
  private unread = Buffer.alloc(0);
  private lastId = 0;

  constructor(
    readonly folder: string,
    { command = ["bin/crystal-macro.js", "lsp", "--stdio"], env }: Launch = {},
  ) {
    const [executable, ...args] = command;
    this.process = spawn(process.execPath, [resolve(executable), ...args], { env: { ...process.env, ...env } });
    this.exit = once(this.process, "close").then(([status]) => status);
    let stderr = "";
    this.process.stderr.on("data", (chunk) => (stderr += chunk));
    this.process.stdout.on("data", (chunk) => this.read(chunk));
    onTestFinished(async () => {
      this.process.kill();
      await this.exit;
      const faults = this.sent("window/logMessage").filter(({ type }) => type === 1);
      expect({ stderr, faults }).toEqual({ stderr: "", faults: [] });
    });
  }

  async initialize({ settings, params }: Launch = {}) {
    const result = await this.request("initialize", {
      processId: process.pid,
      capabilities,
      workspaceFolders: [{ uri: this.uri("."), name: "app" }],
      initializationOptions: { stdlib: "builtin", ...settings },
      ...params,
    });
    this.notify("initialized", {});
    return result;
  }

  uri(file: string): string {
    return /^\w+:/.test(file) ? file : pathToFileURL(join(this.folder, file)).href;
  }

  notify(method: string, params?: object): void {
    this.write({ method, params });
  }

  /** Gives the request's id. */
  send(method: string, params?: object): number {
    this.write({ id: ++this.lastId, method, params });
    return this.lastId;
  }

  response(id: number) {
    return this.until(() => this.messages.find((message) => message.id === id && !message.method));
  }

  async request(method: string, params?: object) {
    const { result, error } = await this.response(this.send(method, params));
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }

  sent(method: string) {
    return this.messages.filter((message) => message.method === method).map(({ params }) => params);
  }

  open(file: string, text = this.textOf(file)): void {
    this.texts.set(file, { text, version: 1 });
    this.notify("textDocument/didOpen", {
      textDocument: { uri: this.uri(file), languageId: "crystal", version: 1, text },
    });
  }

  close(file: string): void {
    this.texts.delete(file);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
  }

  /** Replaces the first occurrence, as an incremental change. */
  edit(file: string, old: string, text: string): void {
    const start = this.position(file, `‸${old}`);
    const end = this.position(file, `${old}‸`);
    const version = this.texts.get(file).version + 1;
    this.texts.set(file, { text: this.textOf(file).replace(old, () => text), version });
    const textDocument = { uri: this.uri(file), version };
    this.notify("textDocument/didChange", { textDocument, contentChanges: [{ range: { start, end }, text }] });
  }

  textOf(file: string): string {
    return this.texts.get(file)?.text ?? readFileSync(fileURLToPath(this.uri(file)), "utf8");
  }

  /** `marked` is a piece of the file, with a ‸ at the place. */
  position(file: string, marked: string) {
    const at = this.textOf(file).indexOf(marked.replace("‸", ""));
    expect(at, marked).toBeGreaterThanOrEqual(0);
    return this.document(file).positionAt(at + marked.indexOf("‸"));
  }

  at(file: string, marked: string) {
    return { textDocument: { uri: this.uri(file) }, position: this.position(file, marked) };
  }

  async hover(file: string, marked: string): Promise<string | undefined> {
    return (await this.request("textDocument/hover", this.at(file, marked)))?.contents.value;
  }

  async definition(file: string, marked: string): Promise<string[]> {
    const found = await this.request("textDocument/definition", this.at(file, marked));
    return (found ?? []).map((location) => this.shown(location));
  }

  actions(file: string, marked: string, only?: string[]) {
    const { textDocument, position } = this.at(file, marked);
    const range = { start: position, end: position };
    return this.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], only } });
  }

  /** The text that an action would leave. */
  applied(file: string, { edit }): string {
    return TextDocument.applyEdits(this.document(file), edit.changes[this.uri(file)]);
  }

  /** Such as "src/app.cr:3 getter": the file, the line from 1, and the text of the range. */
  shown({ uri, range }): string {
    const file = uri.startsWith(this.uri(".")) ? fileURLToPath(uri).slice(this.folder.length + 1) : uri;
    return `${file}:${range.start.line + 1} ${this.document(file).getText(range)}`;
  }

  /** Waits until the latest that were published for the file are of its present version, and are accepted. */
  diagnostics(file: string, accepts: (found) => boolean = () => true) {
    return this.until(() => {
      const latest = this.sent("textDocument/publishDiagnostics").findLast(({ uri }) => uri === this.uri(file));
      const isCurrent = latest && latest.version === this.texts.get(file)?.version;
      return isCurrent && accepts(latest.diagnostics) ? latest.diagnostics : undefined;
    });
  }

  async until<Value>(find: () => Value | undefined): Promise<Value> {
    for (let found = find(); ; found = find()) {
      if (found !== undefined) return found;
      await once(this.arrivals, "message");
    }
  }

  private document(file: string): TextDocument {
    return TextDocument.create(file, "crystal", 0, this.textOf(file));
  }

  private write(message: object): void {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  private read(chunk: Buffer): void {
    this.unread = Buffer.concat([this.unread, chunk]);
    for (let end = this.unread.indexOf("\r\n\r\n"); end >= 0; end = this.unread.indexOf("\r\n\r\n")) {
      const header = this.unread.subarray(0, end).toString();
      expect(header).toMatch(/^Content-Length: \d+$/);
      const next = end + 4 + Number(header.split(" ")[1]);
      if (this.unread.length < next) return;
      const message = JSON.parse(this.unread.subarray(end + 4, next).toString());
      this.unread = this.unread.subarray(next);
      this.messages.push(message);
      if (message.method && "id" in message) this.write({ id: message.id, result: null });
      this.arrivals.emit("message");
    }
  }
}

export const some = (found: unknown[]): boolean => found.length > 0;
export const none = (found: unknown[]): boolean => found.length === 0;
