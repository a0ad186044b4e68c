// The open documents at one moment, and the way between the protocol's URIs and positions and the engine's places.
import { tmpdir } from "node:os";
import type { Location, Position, Range } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Place } from "../api.js";
import { readBytes, realPath } from "../host/disk.js";
import { HostError } from "../host/host-error.js";
import { remember } from "../maps.js";
import { join, normalize } from "../paths.js";
import { lineColumn, offsetAt, type Range as PlaceRange } from "../source/places.js";
import type { Source } from "../source/source.js";

/** A buffer that was never saved is given a path at which there is no file. Other schemes have none. */
export function pathOf(uri: string): string | undefined {
  const { scheme, fsPath } = URI.parse(uri);
  if (scheme === "file") return normalize(fsPath);
  if (scheme !== "untitled") return undefined;
  return join(normalize(tmpdir()), `crystal-macro-${process.pid}`, `${encodeURIComponent(fsPath)}.cr`);
}

export function isCrystal(path: string): boolean {
  return path.endsWith(".cr");
}

interface Text {
  /** With positions in UTF-16 units, and lines as the protocol counts them. */
  readonly document: TextDocument;
  /** The same as the engine sees it, without a byte-order mark. */
  readonly source: Source;
  readonly markLength: number;
}

/** An answer is about the texts as they were when it was asked for, however they have been edited since. */
export class Snapshot {
  readonly buffers = new Map<string, string>();
  /** By real path, since a program may reach a file by another link than the editor did. */
  private readonly open = new Map<string, TextDocument>();
  private readonly texts = new Map<string, Text>();

  constructor(documents: readonly TextDocument[]) {
    for (const document of documents) {
      const { uri, languageId, version } = document;
      const path = pathOf(uri);
      if (path === undefined) continue;
      this.buffers.set(path, document.getText());
      this.open.set(realPath(path), TextDocument.create(uri, languageId, version, document.getText()));
    }
  }

  /** For an open file, it is spelt as the client did. */
  uriOf(file: string): string {
    return this.textOf(file).document.uri;
  }

  versionOf(file: string): number | undefined {
    return this.open.get(realPath(file))?.version;
  }

  contentOf(file: string): TextDocument {
    return this.textOf(file).document;
  }

  placeAt(file: string, position: Position): Place {
    const { document, source, markLength } = this.textOf(file);
    return { file, ...lineColumn(source, Math.max(0, document.offsetAt(position) - markLength)) };
  }

  rangeOf({ file, line, column, endLine = line, endColumn = column }: Place & Partial<PlaceRange>): Range {
    const { document, source, markLength } = this.textOf(file);
    const positionOf = (atLine: number, atColumn: number): Position =>
      document.positionAt((offsetAt(source, atLine, atColumn) ?? source.text.length) + markLength);
    return { start: positionOf(line, column), end: positionOf(endLine, endColumn) };
  }

  locationOf(place: Place & Partial<PlaceRange>): Location {
    return { uri: this.uriOf(place.file), range: this.rangeOf(place) };
  }

  private textOf(file: string): Text {
    return remember(this.texts, file, () => {
      const document = this.open.get(realPath(file)) ?? savedDocument(file);
      const text = document.getText();
      const markLength = text.startsWith("\ufeff") ? 1 : 0;
      return { document, markLength, source: { file, text: text.slice(markLength) } };
    });
  }
}

/** An editor that opens the file will drop its byte-order mark, as this decoder does. */
function savedDocument(file: string): TextDocument {
  let text = "";
  try {
    text = new TextDecoder().decode(readBytes(file));
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
  }
  return TextDocument.create(URI.file(file).toString(), "crystal", 0, text);
}
