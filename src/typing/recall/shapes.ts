// Digests of what types are called and what they are, which are the same in every run that declares them alike.
import { remember } from "../../maps.js";
import { followAlias } from "../../program/lookup/aliases.js";
import { digestOfText, mix } from "../../program/model/digests.js";
import type { Program } from "../../program/model/program.js";
import type { DeclaredType, TypeArgument } from "../../program/types/type.js";
import { withoutTypedef } from "../relations/kinds.js";

export class Shapes {
  private readonly identities = new Map<DeclaredType, number>();
  private readonly own = new Map<DeclaredType, OwnShape>();
  private readonly whole = new Map<DeclaredType, number>();

  constructor(private readonly program: Program) {}

  isInPrelude({ id }: DeclaredType): boolean {
    return id < this.program.prelude.types;
  }

  /** Of its full name. */
  identity(type: DeclaredType): number {
    if (this.isInPrelude(type)) return type.id;
    return remember(this.identities, type, () =>
      mix(type.namespace ? this.identity(type.namespace) : 0, digestOfText(type.name)),
    );
  }

  /** Of all that is read of a type without a note, also in the types that this mentions. Zero for the prelude's. */
  shape(type: DeclaredType): number {
    if (this.isInPrelude(type)) return 0;
    return this.whole.get(type) ?? remember(this.whole, type, () => this.closure(type) | 1);
  }

  /** The same for a type of the prelude that the program has given more modules. */
  closure(type: DeclaredType): number {
    let digest = 0;
    const mentioned = new Set([type]);
    for (const each of mentioned) {
      const own = remember(this.own, each, () => this.ownShape(each));
      digest = mix(digest, own.digest);
      for (const other of own.mentions) mentioned.add(other);
    }
    return digest;
  }

  private ownShape(type: DeclaredType): OwnShape {
    const { program } = this;
    const { form, superclass, parameters, instanceSide, classSide, namespace } = type;
    const mentions: DeclaredType[] = namespace && !this.isInPrelude(namespace) ? [namespace] : [];
    const traits: unknown[] = [form, type.abstract, type.private, type.flags, type.extern, type.subclasses.length > 0];
    for (const { name, splat } of parameters ?? []) traits.push(name, splat);
    if (form === "enum") {
      for (const member of type.names.values()) {
        if (member.kind === "constant" && member.value.kind === "NumberLiteral" && member.enumMember)
          traits.push(member.name, member.value.value);
      }
    }
    const target =
      form === "alias" ? followAlias(program, type) : form === "typedef" ? withoutTypedef(program, type) : type.target;
    let digest = mix(this.identity(type), digestOfText(traits.join()));
    for (const part of [superclass, target, ...instanceSide.modules, undefined, ...classSide.modules])
      digest = mix(digest, part ? this.structure(part, mentions) : 0);
    return { digest, mentions };
  }

  /** Adds the types that it names to `mentions`. */
  private structure(type: TypeArgument, mentions: DeclaredType[]): number {
    const of = (start: number, parts: readonly TypeArgument[]): number =>
      parts.reduce((digest, part) => mix(digest, this.structure(part, mentions)), start);
    switch (type.kind) {
      case "declared":
        if (!this.isInPrelude(type)) mentions.push(type);
        return this.identity(type);
      case "instance":
        return of(digestOfText(JSON.stringify(type.keys ?? [])), [type.generic, ...type.args]);
      case "union":
        return of(1, type.members);
      case "metaclass":
        return of(2, [type.instance]);
      case "virtual":
        return of(3, [type.base]);
      case "parameter":
        return digestOfText(type.name);
      case "NumberLiteral":
        return digestOfText(type.value);
    }
  }
}

interface OwnShape {
  readonly digest: number;
  readonly mentions: readonly DeclaredType[];
}
