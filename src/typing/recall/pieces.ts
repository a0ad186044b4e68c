// Digests of single methods, variables and constants, so that an edit of one leaves the rest of its file standing.

import { remember } from "../../maps.js";
import { digestOfPiece, digestOfText, mix } from "../../program/model/digests.js";
import type { Program } from "../../program/model/program.js";
import type { Method } from "../../program/types/members.js";
import type { AppliedAnnotation, DeclaredType } from "../../program/types/type.js";
import { mattersToSurvey } from "../../program/variables/prune.js";
import { textOfSpan } from "../../source/places.js";
import type { Source } from "../../source/source.js";
import { someNode } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";

/** None says where in its file a piece stands. Macro code can ask that, so whoever runs any reads the whole file. */
export class Pieces {
  private readonly methods = new Map<Method, number>();
  private readonly paths = new Map<string, number>();

  /** `files` has the digest of each whole file. */
  constructor(
    private readonly program: Program,
    private readonly files: ReadonlyMap<string, number>,
  ) {}

  /** Zero if it has no text of its own. */
  method(method: Method): number {
    return this.methods.get(method) ?? remember(this.methods, method, () => this.ofMethod(method));
  }

  /** Of an expression outside methods, whose macros were expanded with the declarations. */
  value(node: Node): number {
    const { byNode, failures } = this.program.steps;
    const hasMacros = someNode(node, (inner) => byNode.has(inner) || failures.has(inner));
    return hasMacros ? this.wholeFile(node) : this.text(node);
  }

  /** Of all in the type's bodies and methods that declares or sets a variable. */
  variables({ variables, instanceSide, classSide }: DeclaredType): number {
    const { order } = this.program.prelude;
    const isAdded = (source: { readonly order: number }): boolean => source.order >= order;
    const methods = [...instanceSide.surveyed, ...classSide.surveyed].filter(isAdded).filter(mattersToSurvey);
    let digest = 0;
    for (const source of [...variables.filter(isAdded), ...methods].sort((left, right) => left.order - right.order)) {
      digest = mix(digest, "def" in source ? this.method(source) : this.annotated(this.value(source.node), source));
    }
    return digest;
  }

  private ofMethod(method: Method): number {
    const { def, visibility, primitive, classSide, previous } = method;
    const text = this.text(def);
    const traits = `${visibility} ${primitive} ${classSide} ${def.abstract} ${previous !== undefined}`;
    return text && this.annotated(mix(text, digestOfText(traits)), method);
  }

  private annotated(start: number, { annotations }: { readonly annotations: readonly AppliedAnnotation[] }): number {
    return annotations.reduce((digest, { node }) => mix(digest, this.text(node)), start);
  }

  private text(node: Node): number {
    if (!node.span) return 0;
    const { source } = node.span;
    const text = textOfSpan(node.span);
    // The parser puts in the line, and the body of a heredoc on the last line lies beyond the node.
    const isOpen = text.includes("LINE__") || text.includes("<<-", text.lastIndexOf("\n") + 1);
    if (isOpen || this.maySeePrivateNames(source)) return this.wholeFile(node);
    const path = mix(this.path(source.file), this.path(source.origin?.definition?.source.file ?? ""));
    return mix(path, digestOfPiece(text, source.origin !== undefined));
  }

  /** Those of a macro's file are in sight of the words that came from its template, which the text does not tell. */
  private maySeePrivateNames({ file, origin }: Source): boolean {
    const template = origin?.definition?.source.file;
    if (template !== undefined && template !== file && this.program.fileScopes.has(template)) return true;
    return origin?.call !== undefined && this.maySeePrivateNames(origin.call.source);
  }

  private wholeFile({ span }: Node): number {
    return this.files.get(span?.source.file ?? "") ?? 0;
  }

  private path(path: string): number {
    return this.paths.get(path) ?? remember(this.paths, path, () => digestOfText(path));
  }
}
