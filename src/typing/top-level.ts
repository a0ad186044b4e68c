// Walks the code outside methods, which the compiler types whatever calls what: files, type bodies and hooks.

import { SourceError } from "../diagnostics/finding.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { isLibraryFile } from "../host/surroundings.js";
import { findMacro } from "../program/expansion/expander.js";
import { visibleMacroNames } from "../program/lookup/macros.js";
import { explainsName } from "../program/model/missing-declarations.js";
import type { SourceFile } from "../program/model/program.js";
import type { Step } from "../program/model/steps.js";
import { instanceTypeOf, metaclassOf } from "../program/types/create.js";
import { ancestorsOf, sideOf } from "../program/types/hierarchy.js";
import { typeName } from "../program/types/name.js";
import type { Type } from "../program/types/type.js";
import type { Call, ClassDef, EnumDef, LibDef, ModuleDef, Node } from "../syntax/nodes.js";
import { namesMethod } from "./calls/call.js";
import { typeProc } from "./calls/procs.js";
import { typeExpression } from "./expressions/expression.js";
import { isBareGeneric, isModule } from "./flow/narrowing.js";
import { siteOf, stepAt } from "./macros.js";
import { createBody, createFrame, type Frame, type Inference } from "./state.js";
import type { Value } from "./values.js";

export function typeProgram(inference: Inference): void {
  const { program } = inference;
  const finished = program.steps.all.filter(({ kind, name }) => kind === "hook" && name === "finished");
  for (const file of program.entries) typeFile(inference, file);
  for (const step of finished) {
    if (!isLibraryFile(program, step.source.file)) typeHook(createRoot(inference), step);
  }
}

export function typeDeclaration(frame: Frame, node: Node): void {
  const { inference } = frame;
  const { program } = inference;
  for (const step of program.steps.byNode.get(node) ?? []) {
    if (step.kind === "hook") typeHook(frame, step);
  }
  switch (node.kind) {
    case "Require":
      for (const file of program.required.get(node) ?? []) typeFile(inference, file);
      break;
    case "FunDef":
      if (node.body) typeProc(frameIn(frame, frame.lookup), node, node.args, node.body, node.returnType);
      break;
    case "ClassDef":
    case "ModuleDef":
    case "EnumDef":
    case "LibDef":
      typeTypeBody(frame, node);
  }
}

/** That of an instance variable is typed for each instance of a generic and each includer of a module, if any. */
export function typeInitializer(frame: Frame, variable: Node, value: Node): Value {
  const { lookup } = frame;
  const fresh = { ...frameIn(frame, lookup), step: frame.step };
  if (variable.kind === "ClassVar" || !(isBareGeneric(lookup) || isModule(lookup)))
    return typeExpression(fresh, value, false);
  const unbound = lookup.kind === "declared" ? (lookup.parameters ?? []).map(({ name }) => name) : [];
  const body = createBody();
  frame.body.edges.push({ to: body, name: "", span: undefined, certain: false });
  return typeExpression({ ...fresh, body, unbound }, value, false);
}

function createRoot(inference: Inference): Frame {
  const { topLevel } = inference.program.types;
  const body = createBody();
  inference.roots.push(body);
  return createFrame(inference, body, topLevel, topLevel);
}

function typeFile(inference: Inference, file: SourceFile): void {
  if (file.library && !inference.shown.has(file.source.file)) return;
  typeStatement(createRoot(inference), file.tree);
}

function typeHook(frame: Frame, step: Step): void {
  typeStatement({ ...frameIn(frame, instanceTypeOf(step.scope)), step }, step.tree);
}

function typeTypeBody(frame: Frame, node: ClassDef | ModuleDef | EnumDef | LibDef): void {
  const type = frame.inference.program.declaredBy.get(node);
  if (type?.kind !== "declared") return;
  const inner = { ...frameIn(frame, type), step: frame.step };
  for (const member of node.kind === "EnumDef" ? node.members : [node.body]) typeStatement(inner, member);
}

/** A type's body has no local variables of the code around it. */
function frameIn({ inference, body, certain, undo }: Frame, type: Type): Frame {
  return { ...createFrame(inference, body, metaclassOf(type), type), certain, undo };
}

function typeStatement(frame: Frame, node: Node): void {
  const { program } = frame.inference;
  if (node.kind === "Expressions") {
    const skipped = frame.step ? undefined : program.files.get(node.span?.source.file ?? "")?.skippedAt?.span;
    for (const inner of node.expressions) {
      if (skipped && inner.span && inner.span.start > skipped.start) break;
      typeStatement(frame, inner);
      if (program.steps.byNode.get(inner)?.some(({ skippedFile }) => skippedFile)) break;
    }
  } else if (node.kind === "VisibilityModifier") {
    typeStatement(frame, node.exp);
  } else if (
    program.steps.byNode.has(node) &&
    (node.kind === "Call" || node.kind.startsWith("Macro")) &&
    node.kind !== "Macro"
  ) {
    const step = stepAt(frame, node);
    if (step && step !== "failed") typeStatement({ ...frame, step }, step.tree);
  } else if (node.kind !== "Call" || program.steps.failures.has(node) || isSoundCall(frame, node)) {
    typeExpression(frame, node, false);
  }
}

/** Reports a statement that names no macro and no method of its type. */
function isSoundCall(frame: Frame, call: Call): boolean {
  const { program } = frame.inference;
  const { name, obj } = call;
  const span = call.nameSpan ?? call.span;
  if (obj || (span && program.missingDeclarations.some((loss) => explainsName(loss, name, span)))) return true;
  const site = siteOf(frame);
  // The declaration pass has reported a macro that is defined only later.
  if (findMacro(site, call)) return false;
  if (program.settings.library.builtin || frame.self === program.types.topLevel || namesMethod(frame, call))
    return true;
  const macros = visibleMacroNames(site, call);
  if (macros.includes(name) || name === "new" || name === "allocate") return true;
  const methods = [frame.self, ...ancestorsOf(frame.self)].flatMap((type) => [...(sideOf(type)?.methods.keys() ?? [])]);
  const hint = didYouMean(name, [...macros, ...methods]);
  // After a failure any macro may be missing, so only what looks like a slip of the hand is reported.
  if (program.incomplete === "error" && !hint) return true;
  const message = `No macro or class method is named '${name}' in ${typeName(frame.lookup)}.${hint}`;
  program.findings.push(
    new SourceError("unknown-call", message, span).toFinding(program.incomplete === "library" ? "warning" : "error"),
  );
  return false;
}
