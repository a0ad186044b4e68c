// Finds the value of any expression, and on the way every call and macro in it.
import { instantiate, metaclassOf, virtualIfNeeded } from "../../program/types/create.js";
import type { Cast, Expressions, NilableCast, Node } from "../../syntax/nodes.js";
import { typeYield } from "../calls/blocks.js";
import { typeCall } from "../calls/call.js";
import { typeProcLiteral, typeProcPointer } from "../calls/procs.js";
import { typeHandler, typeIf } from "../flow/branches.js";
import { typeCase, typeSelect } from "../flow/cases.js";
import { typeAsValue } from "../flow/conditions.js";
import { typeJump, typeWhile } from "../flow/loops.js";
import { isBareGeneric, narrowTo, storedAs } from "../flow/narrowing.js";
import { leaveForDisplay, stepAt } from "../macros.js";
import type { Frame } from "../state.js";
import { typeDeclaration } from "../top-level.js";
import { derive, estimate, isExact, isLive, isNever, join, typeIn, UNKNOWN, type Value } from "../values.js";
import { typeAssign, typeMultiAssign, typeOpAssign, typeVariableDeclaration } from "./assignments.js";
import { typeLiteral } from "./literals.js";
import { classVariable, instanceVariable, typeNamed, typeOfExpressions, typePath } from "./names.js";

/** When the value is not `needed`, no method of the library is typed just to find it. */
export function typeExpression(frame: Frame, node: Node, needed = true): Value {
  const { inference } = frame;
  const { core } = inference;
  inference.fuel--;
  switch (node.kind) {
    case "Var":
      return frame.variables.get(node.name) ?? UNKNOWN;
    case "Call":
    case "MacroExpression":
    case "MacroIf":
    case "MacroFor":
    case "MacroVerbatim": {
      const step = stepAt(frame, node);
      if (step) return step === "failed" ? UNKNOWN : typeExpression({ ...frame, step }, step.tree, needed);
      return node.kind === "Call" ? typeCall(frame, node, needed) : UNKNOWN;
    }
    case "Expressions":
      return typeSequence(frame, node, needed);
    case "Nop":
      return core.Nil;
    case "InstanceVar":
      return instanceVariable(inference, frame.self, node.name);
    case "ReadInstanceVar": {
      const owner = typeExpression(frame, node.obj);
      return derive([owner], ([type]) => type && typeIn(instanceVariable(inference, type, node.name)));
    }
    case "ClassVar":
      return classVariable(frame, node.name);
    case "Path":
      return typePath(frame, node);
    case "Generic":
    case "Union":
    case "Metaclass":
    case "ProcNotation":
    case "Self":
    case "TypeNode":
      return derive([typeNamed(frame, node)], ([type]) => type && metaclassOf(type));
    case "TypeOf":
      return derive([typeOfExpressions(frame, node)], ([type]) => type && metaclassOf(type));
    case "Assign":
      return typeAssign(frame, node);
    case "OpAssign":
      return typeOpAssign(frame, node);
    case "MultiAssign":
      return typeMultiAssign(frame, node);
    case "TypeDeclaration":
    case "UninitializedVar":
      return typeVariableDeclaration(frame, node);
    case "And":
    case "Or":
    case "Not":
    case "IsA":
    case "RespondsTo":
      return typeAsValue(frame, node);
    case "If":
    case "Unless":
      return typeIf(frame, node, needed);
    case "Case":
      return typeCase(frame, node);
    case "Select":
      return typeSelect(frame, node);
    case "While":
    case "Until":
      return typeWhile(frame, node);
    case "Return":
    case "Break":
    case "Next":
      return typeJump(frame, node);
    case "Yield":
      return typeYield(frame, node, needed);
    case "ExceptionHandler":
      return typeHandler(frame, node);
    case "Cast":
    case "NilableCast":
      return typeCast(frame, node);
    case "ProcLiteral":
      return typeProcLiteral(frame, node);
    case "ProcPointer":
      return typeProcPointer(frame, node);
    case "PointerOf":
      return derive([typeExpression(frame, node.exp)], (types) => instantiate(core.Pointer, types));
    case "Out":
      if (node.exp.kind === "Var") frame.variables.set(node.exp.name, UNKNOWN);
      return UNKNOWN;
    case "SizeOf":
    case "InstanceSizeOf":
    case "AlignOf":
    case "InstanceAlignOf":
    case "OffsetOf":
      return core.Int32;
    case "Splat":
    case "DoubleSplat":
    case "VisibilityModifier":
      return typeExpression(frame, node.exp, needed);
    case "Require":
    case "ClassDef":
    case "ModuleDef":
    case "EnumDef":
    case "LibDef":
    case "FunDef":
    case "Def":
    case "Include":
    case "Extend":
      typeDeclaration(frame, node);
      return core.Nil;
    default:
      return typeLiteral(frame, node) ?? UNKNOWN;
  }
}

/** The compiler drops what follows a jump, but it types what follows a call that never returns. */
function typeSequence(frame: Frame, { expressions }: Expressions, needed: boolean): Value {
  let value: Value = frame.inference.core.Nil;
  const last = expressions.length - 1;
  for (let index = 0; index <= last; index++) {
    const node = expressions[index] as Node;
    value = typeExpression(frame, node, needed && index === last);
    if (index < last && isNever(value) && alwaysJumps(node)) {
      const rest: Node = { kind: "Expressions", expressions: expressions.slice(index + 1) };
      leaveForDisplay(frame, node, (later) => typeExpression(later, rest, false));
      break;
    }
  }
  return value;
}

function alwaysJumps(node: Node): boolean {
  switch (node.kind) {
    case "Return":
    case "Break":
    case "Next":
      return true;
    case "If":
    case "Unless":
      return alwaysJumps(node.thenBranch) && alwaysJumps(node.elseBranch);
    case "Expressions":
      return node.expressions.some(alwaysJumps);
    default:
      return false;
  }
}

function typeCast(frame: Frame, node: Cast | NilableCast): Value {
  const { inference } = frame;
  const subject = typeExpression(frame, node.obj);
  const named = typeNamed(frame, node.to);
  const wanted = typeIn(named);
  if (isNever(subject) || !wanted) return isNever(subject) ? subject : estimate(undefined, isLive(subject));
  const whole = isBareGeneric(wanted) ? undefined : storedAs(inference, wanted);
  let value: Value;
  if (isExact(subject) && isExact(named)) {
    const kept = narrowTo(inference, subject, wanted);
    const widens = kept === subject || (isNever(kept) && node.kind === "Cast");
    value = widens ? (whole ?? kept) : kept;
  } else {
    const isLeaf = whole && whole.kind !== "union" && whole === virtualIfNeeded(wanted) && whole === wanted;
    value =
      isLeaf && isExact(named) && isLive(subject) && node.kind === "Cast" ? whole : estimate(whole, isLive(subject));
  }
  return node.kind === "Cast" ? value : join(value, inference.core.Nil);
}
