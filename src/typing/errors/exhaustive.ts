// Finds what a `case ... in` leaves out.

import type { TypeFault } from "../../program/checks/report.js";
import { isNamedType, lookupPath } from "../../program/lookup/paths.js";
import { tryResolveType } from "../../program/lookup/types.js";
import type { NameScope } from "../../program/model/names.js";
import { enumMemberNamed } from "../../program/types/autocast.js";
import { declarationOf } from "../../program/types/create.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import type { Case, Node } from "../../syntax/nodes.js";
import type { Typing } from "../model/state.js";
import { partsOf } from "../overloads/choose.js";
import { hasForm, isOpen } from "../relations/kinds.js";
import { conforms } from "../relations/narrowing.js";
import { enumMembersOf } from "./words.js";

/** One thing that a subject can be: a value of a type, or a member of an enum or of `Bool`. */
interface Possibility {
  readonly type: Type;
  readonly member?: string;
}

const MOST_COMBINATIONS = 10_000;

/** `subjects` has several types for a `case` on a tuple. */
export function describeInexhaustiveCase(
  typing: Typing,
  scope: NameScope,
  node: Case,
  subjects: readonly Type[],
): TypeFault | undefined {
  const rows = node.whens
    .flatMap(({ conds }) => conds)
    .map((cond) => (cond.kind === "TupleLiteral" ? cond.elements : [cond]));
  if (rows.some((row) => row.length !== subjects.length)) return undefined;
  let budget = MOST_COMBINATIONS;
  const missingFrom = (index: number, open: readonly Node[][]): string[][] => {
    if (index === subjects.length || budget-- < 0) return open.length > 0 || budget < 0 ? [] : [[]];
    const missing = (each: Possibility): string[][] => {
      const rest = missingFrom(
        index + 1,
        open.filter((row) => takes(typing, scope, row[index], each)),
      );
      const parts = rest.length > 0 && each.member === undefined ? splitPossibility(typing, each.type) : undefined;
      return parts ? parts.flatMap(missing) : rest.map((tail) => [each.member ?? typeName(each.type), ...tail]);
    };
    return membersOf(subjects[index]).flatMap((type) => missing({ type }));
  };
  const missing = missingFrom(0, rows).map((row) => (row.length > 1 ? `{${row.join(", ")}}` : row[0]));
  if (missing.length === 0) return undefined;
  const list = missing.slice(0, 6).join(", ") + (missing.length > 6 ? ", and more" : "");
  const types = subjects.flatMap(membersOf);
  const about = types.flatMap((type) => [
    declarationOf(type)?.spans[0],
    ...enumMembersOf(type).map(({ span }) => span),
  ]);
  return {
    code: "inexhaustive-case",
    message: `This 'case' has no 'in' for ${list}.`,
    span: node.span,
    expression: node.cond?.span,
    uses: about,
  };
}

function splitPossibility(typing: Typing, type: Type): Possibility[] | undefined {
  if (type === typing.core.Bool) return ["true", "false"].map((member) => ({ type, member }));
  if (hasForm(type, "enum") && !type.flags) return enumMembersOf(type).map(({ name }) => ({ type, member: name }));
  if (type.kind === "metaclass" && isOpen(type)) return [];
  return partsOf(typing, type)?.map((part) => ({ type: part }));
}

/** A pattern that is not understood is taken to match. */
function takes(typing: Typing, scope: NameScope, pattern: Node, { type, member }: Possibility): boolean {
  switch (pattern.kind) {
    case "NilLiteral":
      return type === typing.core.Nil;
    case "BoolLiteral":
      return type === typing.core.Bool && member === String(pattern.value);
    case "Call":
      if (pattern.obj?.kind === "ImplicitObj")
        return (
          member !== undefined &&
          enumMemberNamed(type, pattern.name.slice(0, -1)) === enumMemberNamed(type, member) &&
          type !== typing.core.Bool
        );
      return type.kind === "metaclass" && (!pattern.obj || takes(typing, scope, pattern.obj, { type: type.instance }));
    case "Path":
    case "Generic": {
      const found = pattern.kind === "Path" ? lookupPath(scope, pattern) : tryResolveType(scope, pattern);
      if (found?.kind === "constant") return !found.enumMember || (found.namespace === type && found.name === member);
      return !found || !isNamedType(found) || conforms(typing, type, found);
    }
    default:
      return true;
  }
}
