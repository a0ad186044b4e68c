// The `sarif` format: a SARIF 2.1.0 log, for code scanning services.
import type { ArtifactLocation, Log, Result } from "sarif";
import type { Diagnostic } from "../../api.js";
import { isAbsolute } from "../../paths.js";
import { type Code, catalogue } from "../catalogue.js";
import { formatJson } from "./json.js";

/** `version` is the tool's, and `root` the folder that relative paths start from. */
export function formatSarif(diagnostics: readonly Diagnostic[], version: string, root: string): string {
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const rules = codes.map((id) => ({ id, shortDescription: messageOf(catalogue[id as Code] ?? id) }));
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "crystal-macro", version, rules } },
        originalUriBaseIds: { [base]: { uri: fileUri(root).replace(/\/?$/, "/") } },
        columnKind: "unicodeCodePoints",
        results: diagnostics.map((diagnostic) => resultOf(diagnostic, codes.indexOf(diagnostic.code))),
      },
    ],
  };
  return formatJson(log);
}

const base = "%SRCROOT%";

function resultOf(diagnostic: Diagnostic, ruleIndex: number): Result {
  const { file, line, column, endLine, endColumn } = diagnostic;
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: diagnostic.code,
    ruleIndex,
    level: diagnostic.severity,
    message: messageOf(diagnostic.message),
    locations: [{ physicalLocation: { artifactLocation: artifactOf(file), region } }],
    relatedLocations: diagnostic.notes.map((note, id) => ({
      id,
      message: messageOf(note.message),
      physicalLocation: {
        artifactLocation: artifactOf(note.file),
        region: { startLine: note.line, startColumn: note.column },
      },
    })),
  };
}

/** In a SARIF message, `[text](target)` is a link, and a brace that is no placeholder is written twice. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]").replace(/[{}]/g, "$&$&") };
}

function artifactOf(file: string): ArtifactLocation {
  return isAbsolute(file) ? { uri: fileUri(file) } : { uri: encodePath(file), uriBaseId: base };
}

function fileUri(path: string): string {
  if (path.startsWith("\\\\")) return `file://${encodePath(path.slice(2))}`;
  return path.startsWith("/")
    ? `file://${encodePath(path)}`
    : `file:///${path.slice(0, 2)}${encodePath(path.slice(2))}`;
}

/** A lone surrogate stands for a byte that is not UTF-8. */
function encodePath(path: string): string {
  return path.replace(/(\p{Cs})|[^/]/gu, (character, byte?: string) =>
    byte ? `%${(byte.charCodeAt(0) & 0xff).toString(16).toUpperCase()}` : encodeURIComponent(character),
  );
}
