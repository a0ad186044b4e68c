// Times the language server's answers as an editor sees them. It runs as a process of its own, and prints JSON.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  DiagnosticSeverity,
  type Hover,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export interface EditorTask {
  readonly package: string;
  readonly stdlib: string;
  readonly runs: number;
}

/** In seconds. */
export type EditorTimes = Record<
  "firstHover" | "firstCheck" | "hover" | "methodHover" | "declarationError" | "methodError",
  number[]
>;

const task: EditorTask = JSON.parse(process.argv[2]);
const file = "src/actions/home/index.cr";
const uri = pathToFileURL(file).href;
const original = readFileSync(file, "utf8");
const times: EditorTimes = {
  firstHover: [],
  firstCheck: [],
  hover: [],
  methodHover: [],
  declarationError: [],
  methodError: [],
};

let start = performance.now();
const server = spawn(process.execPath, [resolve(task.package, "bin/crystal-macro-lsp.js")], {
  stdio: ["pipe", "pipe", "inherit"],
});
const connection = createMessageConnection(server.stdout, server.stdin);
let published: ((params: PublishDiagnosticsParams) => void) | undefined;
connection.onNotification("textDocument/publishDiagnostics", (params) => published?.(params));
connection.listen();
let document = TextDocument.create(uri, "crystal", 1, original);

// Commands are on, since type errors are not looked for in a program that has skipped one.
const initializationOptions = { stdlib: task.stdlib, exec: true };
await connection.sendRequest("initialize", {
  rootUri: pathToFileURL(".").href,
  capabilities: {},
  initializationOptions,
});
await connection.sendNotification("initialized", {});
await connection.sendNotification("textDocument/didOpen", {
  textDocument: { uri, languageId: "crystal", version: 1, text: original },
});
const checked = errors(0).then(() => lap("firstCheck"));
await hover("get ", "def call");
lap("firstHover");
await checked;

for (let run = 0; run < task.runs; run++) {
  const text = original.replace('"/"', `"/page${run}"`);
  await edit(text);
  await Promise.all([errors(0), hover("get ", "def call").then(() => lap("hover"))]);
  await edit(`${text}\n`);
  await Promise.all([errors(0), hover("html ", "IndexPage").then(() => lap("methodHover"))]);
  await edit(text.replace('"/page', '"no slash'));
  await errors(1);
  lap("declarationError");
  await edit(text.replace("IndexPage", "IndexPgae"));
  await errors(1);
  lap("methodError");
}
await connection.sendRequest("shutdown");
await connection.sendNotification("exit");
await once(server, "exit");
console.log(JSON.stringify(times));

function lap(name: keyof EditorTimes): void {
  times[name].push((performance.now() - start) / 1000);
}

async function edit(text: string): Promise<void> {
  const version = document.version + 1;
  document = TextDocument.create(uri, "crystal", version, text);
  start = performance.now();
  await connection.sendNotification("textDocument/didChange", {
    textDocument: { uri, version },
    contentChanges: [{ text }],
  });
}

async function hover(on: string, expected: string): Promise<void> {
  const position = document.positionAt(document.getText().indexOf(on));
  const answer = await connection.sendRequest<Hover | null>("textDocument/hover", { textDocument: { uri }, position });
  if (!JSON.stringify(answer).includes(expected))
    throw new Error(`The hover lacks '${expected}': ${JSON.stringify(answer)}`);
}

/** Waits until the present text is said to have so many. */
function errors(count: number): Promise<void> {
  return new Promise((done, fail) => {
    const limit = setTimeout(() => fail(new Error(`The file was never said to have ${count} errors.`)), 120_000);
    published = (params) => {
      const found = params.diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Error);
      if (params.uri !== uri || params.version !== document.version || found.length !== count) return;
      clearTimeout(limit);
      done();
    };
  });
}
