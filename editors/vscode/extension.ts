// Starts the language server with the user's settings, and starts it again when they change.
import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

export function activate({ subscriptions, extensionPath }: ExtensionContext): void {
  let running = start(extensionPath);
  const restart = (): void => {
    running = running.then(stop).then(() => start(extensionPath));
  };
  subscriptions.push(
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("crystalMacro") && restart()),
    workspace.onDidGrantWorkspaceTrust(restart),
    { dispose: () => running.then(stop) },
  );
}

/** The server starts in the extension's own folder, since Windows would look for its executable in the project's. */
async function start(cwd: string): Promise<LanguageClient | undefined> {
  const settings = workspace.getConfiguration("crystalMacro");
  const command = settings.get<string>("server") || "crystal-macro-lsp";
  // On Windows, npm installs a script that only a shell can run.
  const shell = process.platform === "win32";
  const client = new LanguageClient(
    "crystalMacro",
    "Crystal Macro",
    { command: shell && command.includes(" ") ? `"${command}"` : command, options: { cwd, shell } },
    {
      documentSelector: [
        { scheme: "file", pattern: "**/*.{cr,ecr}" },
        { scheme: "untitled", language: "crystal" },
      ],
      initializationOptions: {
        ...Object.fromEntries(passedOn.map((name) => [name, settings.get(name)])),
        exec: workspace.isTrusted && settings.get("exec"),
      },
    },
  );
  try {
    await client.start();
    return client;
  } catch {
    void window.showErrorMessage(`Cannot start '${command}'. Install crystal-macro, or set crystalMacro.server.`);
    return undefined;
  }
}

/** A server that does not stop in time is ended by the client, which then rejects. */
async function stop(client: LanguageClient | undefined): Promise<void> {
  await client?.dispose().catch(() => undefined);
}

const passedOn = ["stdlib", "main", "flags", "target", "preview", "allErrors"];
