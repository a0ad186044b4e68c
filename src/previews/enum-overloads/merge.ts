// Writes the one method that a family of overloads becomes.

import { typeName } from "../../program/types/name.js";
import type { Arg, Def } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import { sharedDefault } from "./agreement.js";
import { localsOf, writeBody } from "./body.js";
import type { Axis, Family } from "./family.js";
import { numberOf, type Overload } from "./overload.js";
import type { Draft } from "./rewrite.js";

/** `host` lends the method its parameters' names. */
export function writeMerged(draft: Draft, family: Family, host: Overload): void {
  new Merger(draft, family, host).write();
}

class Merger {
  private readonly block: Arg | undefined;
  /** Every local variable of the merged method. One branch's can be seen from the next. */
  private readonly locals: ReadonlySet<string>;

  constructor(
    private readonly draft: Draft,
    private readonly family: Family,
    private readonly host: Overload,
  ) {
    const defs = family.branches.map(({ method }) => method.def);
    const blocks = defs.flatMap(({ blockArg }) => blockArg ?? []);
    const name = blocks.find((block) => block.name !== "")?.name ?? "";
    const typed = blocks.find(({ restriction }) => restriction) ?? blocks[0];
    this.block = typed && { ...typed, name };
    this.locals = new Set([host.method.def, ...defs].flatMap(localsOf));
  }

  write(): void {
    const { draft, family, host } = this;
    const returnsNil = this.writeHeading() === "Nil";
    draft.add(`\ncase ${this.subject()}`);
    for (const branch of family.branches) {
      const { def } = branch.method;
      draft.add(`\nin ${this.patterns(branch)}\n`);
      writeBody(draft, def, this.renamings(branch), this.locals);
      if (!returnsNil && def.returnType && print(def.returnType) === "Nil") draft.add("\nnil");
    }
    if (family.inherited) {
      const yields = host.method.def.blockArity !== undefined && !host.method.def.usesBlockArg;
      draft.add(`\nin ${this.patterns(undefined)}\nsuper${yields ? " { |*values| yield *values }" : ""}`);
    }
    draft.add("\nend\nend");
  }

  /** Gives the return type. */
  private writeHeading(): string | undefined {
    const { draft, block } = this;
    const { def } = this.host.method;
    draft.add(`def ${def.receiver ? `${print(def.receiver)}.` : ""}`);
    draft.add(def.name, def.nameSpan);
    draft.add("(");
    for (const [position, arg] of [...def.args, ...(def.doubleSplat ? [def.doubleSplat] : [])].entries()) {
      if (position > 0) draft.add(", ");
      draft.add(arg === def.doubleSplat ? "**" : position === def.splatIndex ? "*" : "");
      this.writeParameter(arg);
    }
    if (block) draft.add(`, &${block.name}${block.restriction ? ` : ${print(block.restriction)}` : ""}`);
    draft.add(")");

    const defs = this.family.branches.map(({ method }) => method.def);
    const returnType = sharedReturnType(defs);
    if (returnType) draft.add(` : ${returnType}`);
    const freeVars = new Set(defs.flatMap((each) => each.freeVars ?? []));
    if (freeVars.size > 0) draft.add(` forall ${[...freeVars].join(", ")}`);
    return returnType;
  }

  private writeParameter(arg: Arg): void {
    const { draft, family, host } = this;
    const index = host.parameters.findIndex((parameter) => parameter.arg === arg);
    const axis = family.axes.find((each) => each.index === index);
    draft.add(print({ kind: "Arg", name: arg.name, externalName: arg.externalName }));
    if (arg.restriction) draft.add(` : ${axis ? this.nameOf(axis) : print(arg.restriction)}`, arg.restriction.span);

    const shared = sharedDefault(family, index);
    if (shared) {
      draft.add(" = ");
      draft.paste(shared);
    } else if (arg.defaultValue && family.axes.every((each) => each.index < index)) {
      draft.add(` = case ${this.subject()}`);
      for (const branch of family.branches) {
        draft.add(`; in ${this.patterns(branch)} then `);
        draft.paste(branch.parameters[index].arg.defaultValue ?? arg.defaultValue);
      }
      draft.add("; end");
    }
  }

  private subject(): string {
    return asTuple(this.family.axes.map(({ index }) => this.host.parameters[index].arg.name));
  }

  /** With no branch, the pattern that takes everything. */
  private patterns(branch: Overload | undefined): string {
    const { axes } = this.family;
    let rows: string[][] = [[]];
    for (const axis of axes) {
      const picks = branch?.parameters[axis.index].picks;
      const options = picks ? this.namesOf(axis, picks) : [axes.length > 1 ? "_" : this.nameOf(axis)];
      rows = rows.flatMap((row) => options.map((option) => [...row, option]));
    }
    return rows.map(asTuple).join(", ");
  }

  /** An exhaustive `case` must name each of the members that share a number. */
  private namesOf(axis: Axis, picks: ReadonlyMap<string, string>): string[] {
    if (axis.type.form !== "enum") return [...picks.values()];
    return [...axis.type.names.values()]
      .filter((member) => member.kind === "constant" && member.enumMember && picks.has(numberOf(member.value)))
      .map(({ name }) => `${this.nameOf(axis)}::${name}`);
  }

  /** As an overload writes it, if one does: a private enum has no name from the top level. */
  private nameOf({ index, type }: Axis): string {
    for (const { parameters } of this.family.members) {
      const { arg, picks } = parameters[index];
      const path = arg.restriction?.kind === "Union" ? arg.restriction.types[0] : arg.restriction;
      if (path?.kind !== "Path" || (picks && path.names.length === 1)) continue;
      return print({ ...path, names: picks ? path.names.slice(0, -1) : path.names });
    }
    return typeName(type);
  }

  /** The merged method's name for each parameter that a branch knows by another. */
  private renamings({ parameters, method }: Overload): Map<string, string> {
    const pairs = parameters.map(({ arg }, index) => [arg.name, this.host.parameters[index].arg.name] as const);
    const { blockArg, usesBlockArg } = method.def;
    if (blockArg && usesBlockArg && this.block) pairs.push([blockArg.name, this.block.name]);
    return new Map(pairs.filter(([own, merged]) => own !== merged));
  }
}

function sharedReturnType(defs: readonly Def[]): string | undefined {
  const names = new Set(defs.map(({ returnType }) => returnType && print(returnType)));
  return names.has(undefined) ? undefined : [...names].join(" | ");
}

function asTuple(items: readonly string[]): string {
  return items.length === 1 ? items[0] : `{${items.join(", ")}}`;
}
