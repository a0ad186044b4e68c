// Declares `include` and `extend`.
import { addMember, append, splice } from "../../journal.js";
import type { Extend, Include } from "../../syntax/nodes.js";
import { resolveType } from "../lookup/types.js";
import type { Frame } from "../model/agenda.js";
import { declarationOf, metaclassOf } from "../types/create.js";
import { ancestorsOf } from "../types/hierarchy.js";
import { describeForm, typeName } from "../types/name.js";
import type { Type } from "../types/type.js";
import { attempt, noteMissing, refuse, scopeOf } from "./frame.js";
import { fireHooks } from "./hooks.js";

export function declareMixin(frame: Frame, node: Include | Extend): void {
  if (frame.mode === "c-struct") {
    copyFields(frame, node);
    return;
  }
  const module = attempt(frame, () => moduleFor(frame, node));
  const declaration = module && declarationOf(module);
  if (!module || !declaration) {
    noteMissing(frame, "");
    return;
  }
  const { type } = frame;
  const isInclude = node.kind === "Include";
  const { modules } = isInclude ? type.instanceSide : type.classSide;
  if (!modules.includes(module)) {
    splice(type.table, modules, 0, 0, module);
    append(type.table, declaration.includers, isInclude ? type : metaclassOf(type));
    if (type.id < frame.program.prelude.types) addMember(type.table, frame.program.mixedInto, type);
    type.table.revision++;
    if (isInclude) frame.program.nameMemo = undefined;
  }
  fireHooks(frame, declaration, isInclude ? "included" : "extended", node, node.span);
}

function moduleFor(frame: Frame, node: Include | Extend): Type {
  const module = resolveType(scopeOf(frame), node.name);
  const declaration = module.kind === "metaclass" ? undefined : declarationOf(module);
  if (declaration?.form !== "module") {
    throw refuse(node.name, `${typeName(module)} is ${describeForm(module)}, and only a module can be mixed in.`);
  }
  if (module === declaration && declaration.parameters) {
    throw refuse(node.name, `To mix in ${typeName(module)}, give its type arguments.`);
  }
  const isCyclic = (): boolean =>
    [module, ...ancestorsOf(declaration)].some((type) => declarationOf(type) === frame.type);
  if (node.kind === "Include" && frame.type.form === "module" && isCyclic()) {
    throw refuse(node.name, `Including ${typeName(module)} would make ${typeName(frame.type)} its own ancestor.`);
  }
  return module;
}

/** In a C struct, `include` takes over the fields of another. */
function copyFields(frame: Frame, node: Include | Extend): void {
  append(
    frame.program.types,
    frame.type.variables,
    ...(declarationOf(resolveType(scopeOf(frame), node.name))?.variables ?? []),
  );
}
