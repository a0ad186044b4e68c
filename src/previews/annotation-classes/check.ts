// Checks an annotation's arguments against the constructors of its class.

import { SourceError } from "../../diagnostics/finding.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { constructorsOf } from "../../program/lookup/constructors.js";
import { tryResolveType } from "../../program/lookup/types.js";
import type { Method } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { instanceVariablesOf } from "../../program/variables/index.js";
import { walk } from "../../syntax/children.js";
import type { Arg, Def, Node } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import { mayHoldLiteral } from "./literals.js";
import type { Use } from "./use.js";

/** If no constructor fits, gives the fault of the one that took the most arguments. */
export function checkUse(use: Use): SourceError | undefined {
  const { type, node } = use;
  if (type.abstract) {
    return new SourceError("annotation-mismatch", `${typeName(type)} is abstract, so it cannot be built.`, node.span);
  }
  const constructors = constructorsWithoutBlock(use);
  const misfits = constructors.map((method) => misfitOf(use, method));
  if (!misfits.every((misfit) => misfit !== undefined)) return undefined;
  const { message, at } = misfits.reduce((best, misfit) => (misfit.taken > best.taken ? misfit : best));
  const notes = constructors.flatMap(({ def }) =>
    def.span
      ? [{ message: `It takes (${def.args.map((arg) => print(arg) || "*").join(", ")}).`, span: def.nameSpan }]
      : [],
  );
  return new SourceError("annotation-mismatch", `@[${typeName(type)}] ${message}`, at.span, notes);
}

type Constructor = Pick<Method, "def" | "owner">;

interface Misfit {
  readonly message: string;
  readonly at: Node;
  /** How many arguments the constructor has a parameter for, and a half more if it takes their values too. */
  readonly taken: number;
}

/** An annotation has no block to pass. If every constructor needs one, it can only be written bare. */
function constructorsWithoutBlock({ type, scope: { program } }: Use): Constructor[] {
  const bare: Constructor = { def: { kind: "Def", name: "initialize", args: [], body: { kind: "Nop" } }, owner: type };
  const found = constructorsOf(program, type, "typing")
    .map(({ method }) => method ?? bare)
    .filter(({ def }) => def.blockArity === undefined);
  return found.length > 0 ? found : [bare];
}

function misfitOf(use: Use, method: Constructor): Misfit | undefined {
  const { args, splatIndex, doubleSplat } = method.def;
  const splat = splatIndex === undefined ? undefined : args[splatIndex];
  const fields = args.filter((arg) => arg !== splat);
  const given = new Set<Arg>();
  const faults: Omit<Misfit, "taken">[] = [];
  let taken = 0;
  const bind = (parameter: Arg, at: Node, value: Node): void => {
    given.add(parameter);
    const wanted = typeOf(use, method, parameter);
    const fits = !wanted || mayHoldLiteral(wanted, value);
    taken += fits ? 1.5 : 1;
    if (!fits)
      faults.push({ at, message: `needs ${typeName(wanted)} for '${parameter.externalName}', not ${print(value)}.` });
  };

  for (const [index, arg] of use.node.args.entries()) {
    if (arg.kind === "Splat" || arg.kind === "DoubleSplat") return undefined;
    const parameter = args[Math.min(index, splatIndex ?? index)];
    if (parameter?.name) bind(parameter, arg, arg);
    else
      faults.push({
        at: arg,
        message: `takes at most ${splatIndex ?? args.length} by position; this is one too many.`,
      });
  }
  for (const named of use.node.namedArgs ?? []) {
    const field = fields.find(({ externalName }) => externalName === named.name);
    const parameter = field ?? doubleSplat;
    if (field && given.has(field)) faults.push({ at: named, message: `is given '${named.name}' twice.` });
    else if (parameter) bind(parameter, named, named.value);
    else {
      const names = fields.map(({ externalName }) => externalName);
      faults.push({ at: named, message: `has no field '${named.name}'.${didYouMean(named.name, names)}` });
    }
  }
  const missing = fields.filter((field) => !field.defaultValue && !given.has(field));
  if (missing.length > 0) {
    faults.push({
      at: use.node,
      message: `lacks ${missing.map(({ externalName }) => `'${externalName}'`).join(", ")}.`,
    });
  }
  return faults[0] && { ...faults[0], taken };
}

/** A parameter such as `@size`, with no restriction, has the type of its variable. */
function typeOf({ type, scope: { program } }: Use, { def, owner }: Constructor, parameter: Arg): Type | undefined {
  if (parameter.restriction) return tryResolveType({ program, lookup: owner }, parameter.restriction);
  const name = variableSetBy(def, parameter);
  return instanceVariablesOf(program, type).find((variable) => variable.name === name)?.type;
}

function variableSetBy(def: Def, parameter: Arg): string | undefined {
  let name: string | undefined;
  walk(def.body, (node) => {
    if (node.kind === "Assign" && node.target.kind === "InstanceVar" && node.value.kind === "Var") {
      if (node.value.name === parameter.name) name = node.target.name;
    }
    return node.kind === "Expressions";
  });
  return name;
}
