// The declaration pass: goes through the code outside methods from top to bottom, expanding macros as it meets them.
import { SourceError } from "../../diagnostics/finding.js";
import { isLibraryFile } from "../../host/surroundings.js";
import { addMember, append } from "../../journal.js";
import { forEachChild } from "../../syntax/children.js";
import type { Assign, Call, Node, VisibilityModifier } from "../../syntax/nodes.js";
import { expandCall, expandInline, findMacro } from "../expansion/expander.js";
import type { Frame } from "../model/agenda.js";
import type { Step } from "../model/steps.js";
import { declareRequire } from "./agenda.js";
import { declareEnum } from "./enums.js";
import { attempt, defer, noteMissing, refuse, siteOf } from "./frame.js";
import { declareCStruct, declareExternalVar, declareFun, declareLib, declareTypeDef } from "./libs.js";
import { declareConstant, declareDef, declareMacro } from "./members.js";
import { declareMixin } from "./mixins.js";
import { declareAlias, declareAnnotation, declareClass, declareModule } from "./types.js";
import { declareVariable } from "./variables.js";

/** Gives the macro code whose `skip_file` ends the enclosing list of statements, if there is any. */
export function declare(frame: Frame, node: Node): Node | undefined {
  switch (node.kind) {
    case "Nop":
      return undefined;
    case "Expressions":
      node.expressions.find((statement) => declare(frame, statement));
      return undefined;
    case "Annotation":
      frame.pass.annotations.push(node);
      return undefined;
    case "MacroExpression":
    case "MacroIf":
    case "MacroFor":
    case "MacroVerbatim":
      return declareStep({ ...frame, visibility: "public" }, tryInline(frame, node));
    case "Call": {
      const step = tryCall(frame, node);
      if (step !== "plain") return declareStep(frame, step);
      keepIfLibraryCode(frame, node);
      declareMethodCall(frame, node);
      return undefined;
    }
    case "VisibilityModifier":
      attempt(frame, () => checkModifier(node));
      return declare({ ...frame, visibility: node.modifier, modified: node.exp }, node.exp);
    default:
      keepIfLibraryCode(frame, node);
      attempt(frame, () => declareOther(frame, node));
      frame.pass.annotations = [];
      return undefined;
  }
}

export function declareStep(frame: Frame, step: Step | undefined): Node | undefined {
  if (!step) return undefined;
  const skipped = declare({ ...frame, parent: step }, step.tree);
  return skipped || step.skippedFile ? step.node : undefined;
}

/** Runs a macro. If it fails, `texts` say which names it might have declared. */
export function tryStep(frame: Frame, texts: readonly (Node | undefined)[], expand: () => Step): Step | undefined {
  const step = attempt(frame, expand);
  if (!step)
    noteMissing(frame, texts.map((node) => node?.span?.source.text.slice(node.span.start, node.span.end)).join("\n"));
  return step;
}

export function tryInline(frame: Frame, node: Node): Step | undefined {
  return tryStep(frame, [node], () => expandInline(siteOf(frame), node));
}

/** `plain` is for a call that names no macro. */
export function tryCall(frame: Frame, call: Call): Step | "plain" | undefined {
  const site = siteOf(frame);
  const macro = findMacro(site, call);
  return macro ? tryStep(frame, [call, macro.node], () => expandCall(site, call, macro)) : "plain";
}

export function declareMethodCall(frame: Frame, call: Call): void {
  if (frame.within !== "block" && call.span && !isLibraryFile(frame.program, call.span.source.file)) {
    defer({ kind: "call", frame, call });
  }
  declareChildren(frame, call);
  frame.pass.annotations = [];
}

/** The prelude's trees are not kept, so its statements are set aside for typing. */
function keepIfLibraryCode({ program, within, type }: Frame, node: Node): void {
  if (program.entries.length > 0 || within !== "statement") return;
  const isCode = node.kind === "FunDef" ? node.body : ["Call", "If", "Unless", "ExceptionHandler"].includes(node.kind);
  if (isCode && isLibraryFile(program, node.span?.source.file ?? ""))
    append(program.types, program.libraryCode, { kind: "library-code", owner: type, node });
}

export function refuseLaterMacro(frame: Frame, call: Call): void {
  const macro = findMacro(siteOf(frame), call);
  if (!macro) return;
  const message = `The macro '${call.name}' is called before it is defined. Move its definition, or its 'require', up.`;
  throw new SourceError("macro-defined-later", message, call.nameSpan ?? call.span, [
    { message: "It is defined here.", span: macro.node.nameSpan },
  ]);
}

function declareOther(frame: Frame, node: Node): void {
  const declaration = declarationFor(node);
  if (declaration) {
    if (frame.within !== "statement") {
      throw refuse(node, "This cannot be declared inside a block, a branch or another expression.");
    }
    declaration(frame);
    return;
  }
  switch (node.kind) {
    case "Assign":
    case "TypeDeclaration":
    case "UninitializedVar": {
      const target = node.kind === "Assign" ? node.target : node.var;
      const isField = target.kind === "Var" && frame.mode === "c-struct";
      const isVariable = isField || target.kind === "InstanceVar" || target.kind === "ClassVar";
      if (isVariable) declareVariable(frame, node, target);
      else addLocal(frame, target);
      if (node.kind !== "UninitializedVar" && node.value) {
        declare({ ...frame, visibility: "public", within: isVariable ? "block" : inner(frame) }, node.value);
      }
      return;
    }
    case "Block":
    case "ProcLiteral": {
      const { args, body } = node.kind === "Block" ? node : node.def;
      const locals = new Set([...frame.locals, ...args.map(({ name }) => name)]);
      const blockFrame: Frame = { ...frame, locals, within: "block" };
      if (node.kind === "Block") for (const unpack of Object.values(node.unpacks ?? {})) addLocal(blockFrame, unpack);
      declare(blockFrame, body);
      return;
    }
    case "MultiAssign":
      for (const target of node.targets) addLocal(frame, target);
      break;
    case "OpAssign":
      addLocal(frame, node.target);
      break;
    case "Out":
      addLocal(frame, node.exp);
      break;
    case "Rescue":
      if (node.name) addMember(frame.program.types, frame.locals, node.name);
      break;
    case "Path":
    case "Generic":
    case "ProcNotation":
    case "Union":
    case "Metaclass":
    case "TypeOf":
      return;
    default:
  }
  declareChildren(frame, node);
}

function declarationFor(node: Node): ((frame: Frame) => void) | undefined {
  switch (node.kind) {
    case "Def":
      return (frame) => declareDef(frame, node);
    case "Macro":
      return (frame) => declareMacro(frame, node);
    case "Assign":
      return isConstant(node) ? (frame) => declareConstant(frame, node) : undefined;
    case "Require":
      return (frame) => declareRequire(frame, node);
    case "ClassDef":
      return (frame) => declareClass(frame, node);
    case "ModuleDef":
      return (frame) => declareModule(frame, node);
    case "EnumDef":
      return (frame) => declareEnum(frame, node);
    case "AnnotationDef":
      return (frame) => declareAnnotation(frame, node);
    case "Alias":
      return (frame) => declareAlias(frame, node);
    case "Include":
    case "Extend":
      return (frame) => declareMixin(frame, node);
    case "LibDef":
      return (frame) => declareLib(frame, node);
    case "FunDef":
      return (frame) => declareFun(frame, node);
    case "CStructOrUnionDef":
      return (frame) => declareCStruct(frame, node);
    case "TypeDef":
      return (frame) => declareTypeDef(frame, node);
    case "ExternalVar":
      return (frame) => declareExternalVar(frame, node);
    default:
      return undefined;
  }
}

function declareChildren(frame: Frame, node: Node): void {
  const childFrame: Frame = { ...frame, within: inner(frame) };
  forEachChild(node, (child) => {
    declare(childFrame, child);
  });
}

function inner({ within }: Frame): Frame["within"] {
  return within === "block" ? within : "expression";
}

function addLocal(frame: Frame, target: Node): void {
  if (target.kind === "Var") addMember(frame.program.types, frame.locals, target.name);
  else if (target.kind === "Splat") addLocal(frame, target.exp);
  else if (target.kind === "Expressions") for (const part of target.expressions) addLocal(frame, part);
}

function isConstant(node: Assign): boolean {
  return node.target.kind === "Path";
}

function checkModifier(node: VisibilityModifier): void {
  const { exp, modifier } = node;
  if (exp.kind === "Def" || exp.kind === "Call") return;
  const canBePrivate = ["ClassDef", "ModuleDef", "EnumDef", "Alias", "LibDef", "Macro"].includes(exp.kind);
  if (!canBePrivate && !(exp.kind === "Assign" && isConstant(exp))) {
    throw refuse(node, `'${modifier}' must be followed by a definition or by a macro call.`);
  }
  if (modifier !== "private") throw refuse(node, `Only a method can be ${modifier}; this can only be private.`);
}
