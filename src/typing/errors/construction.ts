// Says why an instance variable that an `initialize` sets may still be nil.

import type { Remark } from "../../diagnostics/finding.js";
import type { TypeFault } from "../../program/checks/report.js";
import { declarationOf } from "../../program/types/create.js";
import { ancestorsOf } from "../../program/types/hierarchy.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { instanceVariablesOf } from "../../program/variables/index.js";
import { surveyOf } from "../../program/variables/survey.js";
import type { Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import { alwaysJumps } from "../../syntax/jumps.js";
import type { Call, Def, Node } from "../../syntax/nodes.js";
import type { FirstAssignment } from "../model/frame.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { candidatesOf } from "../overloads/candidates.js";

/** For a variable that is read before it is set, or that is first set in a block. */
export function describeLateVariable(typing: Typing, self: Type, first: FirstAssignment): TypeFault | undefined {
  const { node, read, calls, isInBlock } = first;
  const { name, span } = node;
  const setHere = { message: "it is set here", span };
  if (read) return faultOf(typing, self, name, "is read before it is set. Set it first", read.span, [setHere]);
  if (isInBlock) return faultOf(typing, self, name, "is first set in a block, which may not run. Set it outside", span);
  const searched = new Set<Def>();
  for (const call of calls) {
    const inner = readThrough(typing, self, call, name, searched);
    if (!inner) continue;
    const notes = [{ message: "it is read here", span: inner.span }, setHere];
    return faultOf(
      typing,
      self,
      name,
      `is read by '${call.name}' before it is set. Set it first`,
      nameSpanOf(call),
      notes,
    );
  }
  return undefined;
}

export function describePartlySet(typing: Typing, self: Type, { node }: FirstAssignment): TypeFault | undefined {
  return faultOf(typing, self, node.name, "is not set on every way through 'initialize'. Set it on each", node.span);
}

function faultOf(
  { program }: Typing,
  self: Type,
  name: string,
  problem: string,
  span: Span | undefined,
  notes: readonly Remark[] = [],
): TypeFault | undefined {
  const variable = instanceVariablesOf(program, self).find((each) => each.name === name);
  const lineage = [self, ...ancestorsOf(self)].flatMap((type) => declarationOf(type) ?? []);
  if (!variable || lineage.some((type) => surveyOf(program, type).setInBody.has(name))) return undefined;
  return {
    code: "unset-variable",
    message: `'${name}' of ${typeName(self)} ${problem}, give it a default value, or let its type take nil.`,
    span,
    notes: [...notes, { message: "it is declared here", span: variable.span }],
  };
}

/** Where the method that `call` names, or one that this calls on `self`, reads the variable. */
function readThrough(typing: Typing, self: Type, call: Call, name: string, searched: Set<Def>): Node | undefined {
  const candidates = typing.program.macroNames.has(call.name) ? [] : candidatesOf(typing, self, call.name);
  const def = candidates.length === 1 ? candidates[0].method.def : undefined;
  if (!def || searched.has(def)) return undefined;
  searched.add(def);
  let found: Node | undefined;
  let hasJumped = false;
  const search = (root: Node): void =>
    walk(root, (node) => {
      if (found || hasJumped || node.kind.startsWith("Macro")) return false;
      switch (node.kind) {
        case "InstanceVar":
          if (node.name === name) found = node;
          return false;
        case "Expressions":
          for (const statement of node.expressions) {
            search(statement);
            hasJumped ||= statement !== node.expressions.at(-1) && alwaysJumps(statement);
          }
          return false;
        case "Assign":
          search(node.value);
          return false;
        case "Call":
          if (typing.program.macroNames.has(node.name)) return false;
          // A call with arguments may be left untyped, and a block may be.
          if (!node.obj && node.args.length === 0 && !node.namedArgs && !node.block && !node.blockArg)
            found = readThrough(typing, self, node, name, searched);
          for (const part of node.obj ? [node.obj, ...node.args] : node.args) search(part);
          return false;
        default:
          return !NO_READS.has(node.kind);
      }
    });
  search(def.body);
  return found;
}

/** In these, a variable may stand without being read. */
const NO_READS: ReadonlySet<Node["kind"]> = new Set([
  "MultiAssign",
  "OpAssign",
  "Out",
  "PointerOf",
  "ProcLiteral",
  "TypeDeclaration",
  "TypeOf",
  "UninitializedVar",
]);
