// Digests of what a program declares beyond the prelude. Each answers one kind of read, and changes if its answer may.

import { addTo, remember } from "../../maps.js";
import type { SourceDigests } from "../../program/model/digests.js";
import { digestOfText, digestsOfFiles, mix } from "../../program/model/digests.js";
import type { Program } from "../../program/model/program.js";
import { declarationOf, metaclassOf } from "../../program/types/create.js";
import { ancestorsOf } from "../../program/types/hierarchy.js";
import type { Constant, Method } from "../../program/types/members.js";
import type { DeclaredType } from "../../program/types/type.js";
import type { Node } from "../../syntax/nodes.js";
import { digestOfChange, digestOfCopies } from "./changed-values.js";
import { Pieces } from "./pieces.js";
import { Shapes } from "./shapes.js";

export class Facts {
  readonly shapes: Shapes;
  /** The prelude's files have none. */
  readonly files: Map<string, number>;
  /** The methods from this order on were made by `method_missing`. */
  readonly firstLateMethod: number;
  /** The types from this id on were made by typing. */
  readonly firstLateType: number;
  /** The prelude's types to which the program has added something, other than the top level. */
  readonly reopened: DeclaredType[];
  private readonly pieces: Pieces;
  /** For each type, of the files that have added to it. */
  private readonly contents = new Map<DeclaredType, number>();
  private readonly lineages = new Map<DeclaredType, DeclaredType[]>();
  private readonly surroundings = new Map<DeclaredType, DeclaredType[]>();
  private readonly holdersBelow = new Map<DeclaredType, DeclaredType[]>();
  private readonly families = new Map<DeclaredType, number>();
  private readonly isDeclared = ({ order }: Method): boolean => order < this.firstLateMethod;
  private questions = 0;
  private holders: Map<string, Set<DeclaredType>> | undefined;
  private descendants: Map<DeclaredType, DeclaredType[]> | undefined;

  constructor(
    private readonly program: Program,
    known: SourceDigests,
  ) {
    this.firstLateType = program.types.nextId;
    const shapes = new Shapes(program);
    const files = digestsOfFiles(program, known);
    const { declaredBy, methodOf, types, fileScopes } = program;
    this.shapes = shapes;
    this.files = files;
    this.pieces = new Pieces(program, files);
    this.firstLateMethod = program.counters.order;
    for (const [node, declared] of declaredBy) {
      if (declared.kind === "declared") files.set(fileOf(node), mix(this.file(node), shapes.identity(declared)));
    }
    const add = (type: DeclaredType, digest: number): void =>
      void this.contents.set(type, mix(this.content(type), digest));
    for (const [node, declared] of declaredBy) if (declared.kind === "declared") add(declared, this.file(node));
    for (const { owner, def } of methodOf.values()) add(owner, this.file(def));
    // A C struct may have taken over the fields of one in another file.
    for (const type of this.contents.keys())
      if (type.extern) for (const { node } of type.variables) add(type, this.file(node));
    for (const [path, digest] of files) {
      add(types.topLevel, digest);
      const scope = fileScopes.get(path);
      if (scope) add(scope, digest);
    }
    this.reopened = [...this.contents.keys()].filter((type) => shapes.isInPrelude(type) && type !== types.topLevel);
  }

  /** What the prelude's own code could notice without a note: new parents, first subclasses and new names. */
  world(): number {
    const { shapes, program } = this;
    const changes = new Set<number>();
    for (const declared of program.declaredBy.values()) {
      if (declared.kind === "declared" && shapes.isInPrelude(declared)) continue;
      const parent = declared.kind === "declared" && declared.superclass && declarationOf(declared.superclass);
      if (parent && shapes.isInPrelude(parent) && parent.subclasses[0] === declared) changes.add(mix(1, parent.id));
      let outermost: DeclaredType | Constant = declared;
      while (outermost.namespace && !shapes.isInPrelude(outermost.namespace)) outermost = outermost.namespace;
      if (outermost.namespace?.namespace) changes.add(mix(outermost.namespace.id, digestOfText(outermost.name)));
    }
    for (const type of program.mixedInto) {
      changes.add(shapes.closure(type));
      for (const holder of this.lineageOf(type)) if (!shapes.isInPrelude(holder)) changes.add(this.names(holder));
    }
    return [...changes].sort().reduce(mix, program.prelude.digest);
  }

  content(type: DeclaredType): number {
    return this.contents.get(type) ?? 0;
  }

  variables(type: DeclaredType): number {
    return type.extern || !this.contents.has(type) ? this.content(type) : this.pieces.variables(type);
  }

  names(type: DeclaredType): number {
    return digestOfText([...type.names.keys()].join());
  }

  /** Where in and around the type the name is declared. */
  name(type: DeclaredType, name: string): number {
    let digest = 0;
    for (const holder of this.surroundings.get(type) ?? this.surroundingsOf(type)) {
      const found = holder.names.get(name);
      if (found) digest = mix(digest, this.shapes.identity(holder) ^ Number(found.private));
    }
    return digest;
  }

  /** If it `isRough`, it changes with all else in the constant's file, but needs no look at the value. */
  constant(namespace: DeclaredType, name: string, isRough = false): number {
    const constant = namespace.names.get(name);
    if (constant?.kind !== "constant") return 0;
    const { span, live } = constant;
    const file = this.files.get(span?.source.file ?? "") ?? 0;
    return mix(
      isRough || file === 0 ? file : this.pieces.value(constant.value) || file,
      live ? digestOfChange(constant.value, live) : 0,
    );
  }

  members(type: DeclaredType, name: string): number {
    let digest = 0;
    const holders = this.holdersOf(name);
    if (holders?.size === 0) return digest;
    for (const holder of this.lineageOf(type)) {
      if (holders && !holders.has(holder)) continue;
      const own = this.ownMembers(holder, name);
      if (own !== 0) digest = mix(digest, own);
    }
    return digest;
  }

  allMembers(type: DeclaredType): number {
    return this.lineageOf(type).reduce((digest, holder) => mix(digest, this.content(holder)), 0);
  }

  family(type: DeclaredType): number {
    return remember(this.families, type, () => {
      const { shapes } = this;
      const includers = type.includers.map((each) => shapes.identity(declarationOf(each) as DeclaredType));
      return [...includers, ...this.descendantsOf(type).map((each) => shapes.shape(each))].reduce(mix, 0);
    });
  }

  definers(type: DeclaredType, name: string): number {
    let digest = 0;
    const holders = this.holdersOf(name);
    for (const holder of this.holdersBelowOf(type)) {
      if (holders && !holders.has(holder)) continue;
      const own = this.ownMembers(holder, name);
      if (own !== 0) digest = mix(mix(digest, own), this.reachOf(holder));
    }
    return digest;
  }

  allDefiners(type: DeclaredType): number {
    return this.holdersBelowOf(type).reduce(
      (digest, each) => mix(mix(digest, this.content(each)), this.reachOf(each)),
      0,
    );
  }

  state(part: string): number {
    const { incomplete, macroNames, copies } = this.program;
    if (part === "incomplete") return Number(incomplete !== undefined);
    if (part === "macros") return digestOfText([...macroNames].sort().join());
    if (part === "copies") return digestOfCopies(copies);
    return this.reopened.reduce((digest, type) => mix(digest, this.content(type)), 0);
  }

  /** The overloads that were there before any method was typed. */
  overloads(type: DeclaredType, classSide: boolean, name: string): readonly Method[] {
    const all = (classSide ? type.classSide : type.instanceSide).methods.get(name) ?? NONE;
    return all.length > 0 && this.program.counters.order > this.firstLateMethod ? all.filter(this.isDeclared) : all;
  }

  private file(node: Node): number {
    return this.files.get(fileOf(node)) ?? 0;
  }

  /** The types to which the program has given a method of this name, once many questions are worth such an index. */
  private holdersOf(name: string): ReadonlySet<DeclaredType> | undefined {
    const { methodOf, macroNames } = this.program;
    if (++this.questions * METHODS_PER_QUESTION < methodOf.size || name === "new" || macroNames.has(name))
      return undefined;
    if (!this.holders) {
      this.holders = new Map();
      for (const { def, owner } of methodOf.values()) remember(this.holders, def.name, () => new Set()).add(owner);
    }
    return this.holders.get(name) ?? NO_TYPES;
  }

  /** Zero if the program has given the type itself nothing of that name. */
  private ownMembers(holder: DeclaredType, name: string): number {
    let digest = name === "new" ? this.ownConstructors(holder) : 0;
    for (let side = 0; side < 2; side++) {
      const overloads = this.overloads(holder, side === 1, name);
      for (let index = 0; index < overloads.length; index++) {
        for (let method: Method | undefined = overloads[index]; method; method = method.previous) {
          if (method.order >= this.program.prelude.order)
            digest = mix(mix(digest, 2 * index + side), this.pieces.method(method) || this.content(holder));
        }
      }
    }
    for (const { node } of holder.macros.get(name) ?? NONE) if (this.file(node)) digest = mix(digest, this.file(node));
    return digest && mix(digest, this.shapes.identity(holder));
  }

  /** Each `initialize` is tried as a `new`, in the order in which the two kinds were declared. */
  private ownConstructors(holder: DeclaredType): number {
    const start = this.ownMembers(holder, "initialize");
    const initializers = this.overloads(holder, false, "initialize");
    const placeOf = (method: Method): number => initializers.filter(({ order }) => order < method.order).length;
    return start && this.overloads(holder, true, "new").map(placeOf).reduce(mix, start);
  }

  /** Which types have a holder's methods as their own. */
  private reachOf(holder: DeclaredType): number {
    return holder.form === "module" ? this.family(holder) : this.shapes.shape(holder);
  }

  /** The types whose methods it has, of those that the program has added to. */
  private lineageOf(type: DeclaredType): DeclaredType[] {
    return (
      this.lineages.get(type) ??
      remember(this.lineages, type, () => {
        const { Object: root } = type.table.core;
        return [...new Set([type, ...ancestorDeclarations(type), root])].filter((each) => this.contents.has(each));
      })
    );
  }

  /** A name that the program adds to a type of the prelude changes the world, so those are left out. */
  private surroundingsOf(type: DeclaredType): DeclaredType[] {
    const outer = type.namespace ? (this.surroundings.get(type.namespace) ?? this.surroundingsOf(type.namespace)) : [];
    const own = [type, ...ancestorDeclarations(type)].filter(
      (each) => !each.namespace || !this.shapes.isInPrelude(each),
    );
    return remember(this.surroundings, type, () => [...new Set([...own, ...outer])]);
  }

  private holdersBelowOf(type: DeclaredType): DeclaredType[] {
    return remember(this.holdersBelow, type, () =>
      [...new Set(this.descendantsOf(type).flatMap(withOwnModules))].filter((each) => this.contents.has(each)),
    );
  }

  private descendantsOf(type: DeclaredType): readonly DeclaredType[] {
    if (!this.descendants) {
      this.descendants = new Map();
      for (const each of this.contents.keys()) {
        for (const ancestor of new Set(ancestorDeclarations(each))) addTo(this.descendants, ancestor, each);
      }
    }
    return this.descendants.get(type) ?? NONE;
  }
}

const NONE: readonly never[] = [];
const NO_TYPES: ReadonlySet<DeclaredType> = new Set();
/** To index this many methods takes as long as to answer one question without the index. */
const METHODS_PER_QUESTION = 8;

function fileOf({ span }: Node): string {
  return span?.source.file ?? "";
}

function withOwnModules(type: DeclaredType): DeclaredType[] {
  const modules = [...type.instanceSide.modules, ...type.classSide.modules].flatMap((each) => [
    each,
    ...ancestorsOf(each),
  ]);
  return [type, ...modules.map((each) => declarationOf(each) as DeclaredType)];
}

/** Those of its class side too. */
function ancestorDeclarations(type: DeclaredType): DeclaredType[] {
  return [...ancestorsOf(type), ...ancestorsOf(metaclassOf(type))].map((each) => declarationOf(each) as DeclaredType);
}
