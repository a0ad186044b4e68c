// Gathers what is read while a unit is typed, as terms that a later run can check.

import { newMap, remember } from "../../maps.js";
import type { Step } from "../../program/model/steps.js";
import { isUnbound } from "../../program/types/arguments.js";
import { declarationOf } from "../../program/types/create.js";
import { ancestorsOf } from "../../program/types/hierarchy.js";
import type { Constant, MacroDefinition, Method } from "../../program/types/members.js";
import type { DeclaredType, Type, TypeArgument } from "../../program/types/type.js";
import type { Source } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import type { ReadSet, Reads } from "../model/recall.js";
import type { Typing } from "../model/state.js";
import { withoutTypedef } from "../relations/kinds.js";
import { LentValues } from "./changed-values.js";
import type { Claims } from "./claims.js";
import { Column } from "./column.js";
import type { Facts } from "./facts.js";
import type { Growths } from "./growths.js";
import type { Listings } from "./listings.js";
import type { Naming } from "./naming.js";
import { Tag, type Term, type Terms } from "./terms.js";

export class Reader implements Reads {
  isSpoiled = false;
  onSpoiled: (() => void) | undefined;

  /** The sets that have begun, one after another. */
  private readonly open: Term[] = [];
  /** For each term, the round in which it was last added. Each `begin` and `end` starts one. */
  private readonly addedIn = new Column();
  private round = 1;
  /** The subclasses whose methods the current macro has listed. */
  private readonly listed: Type[] = [];
  private hasListedInstances = false;

  private readonly claimsByTag: Map<DeclaredType | undefined, Map<string, Term>>[] = [];
  private readonly macroNames = new Map<string, Term>();
  private readonly constants = new Map<Constant, Term>();
  private readonly places = new Map<Source, ReadSet>();
  private readonly meetings = new Map<Type, ReadSet>();
  private readonly setsOfValues = new Map<object, ReadSet>();
  private readonly lentValues = new LentValues();

  constructor(
    private readonly typing: Typing,
    private readonly terms: Terms,
    private readonly facts: Facts,
    private readonly naming: Naming,
    private readonly claims: Claims,
    private readonly growths: Growths,
    private readonly listings: Listings,
  ) {}

  begin(): number {
    this.round++;
    return this.open.length;
  }

  end(start: number): ReadSet {
    const { open } = this;
    const count = open.length - start;
    const set = count > 1 ? this.terms.make(Tag.reads, 0, 0, open, start) : count === 1 ? open[start] : 0;
    open.length = start;
    this.round++;
    return set;
  }

  add(set: ReadSet): void {
    if (set === 0 || this.addedIn.get(set) === this.round) return;
    this.addedIn.set(set, this.round);
    this.open.push(set);
  }

  /** What `read` reads. It does not count for the enclosing set. */
  gather(read: () => void): ReadSet {
    const start = this.begin();
    read();
    return this.end(start);
  }

  remember<Key, Value extends object>(memo: Map<Key, Value>, key: Key, compute: () => Value): Value {
    let value = memo.get(key);
    if (!value) {
      const start = this.begin();
      value = compute();
      memo.set(key, value);
      this.setsOfValues.set(value, this.end(start));
    }
    this.add(this.setsOfValues.get(value) ?? 0);
    return value;
  }

  /** The prelude's code finds the prelude's names in any program of one world. */
  name(scope: Type, name: string, found: TypeArgument | Constant | undefined): void {
    const { shapes } = this.facts;
    const holder = declarationOf(scope) ?? scope.table.topLevel;
    const isFixed =
      found?.kind === "constant" ? !this.isAdded(found) : found?.kind !== "declared" || shapes.isInPrelude(found);
    if (!found || !isFixed || !shapes.isInPrelude(holder)) this.claim(Tag.name, name, holder);
    if (found) this.found(found);
  }

  found(found: TypeArgument | Constant): void {
    if (found.kind === "constant") this.add(this.constants.get(found) ?? this.termOfConstant(found));
    else if (found.kind !== "declared" || !this.facts.shapes.isInPrelude(found)) this.add(this.naming.termOf(found));
  }

  members(type: Type, name: string): void {
    const { program, core } = this.typing;
    const own = declarationOf(type) ?? core.Union;
    this.claim(Tag.members, name, own);
    if (own.form === "typedef")
      this.claim(Tag.members, name, declarationOf(withoutTypedef(program, own)) ?? core.Union);
  }

  definers(type: DeclaredType, name: string): void {
    this.claim(Tag.definers, name, type);
  }

  content(type: DeclaredType): void {
    this.claim(Tag.content, "", type);
  }

  variables(type: DeclaredType): void {
    this.claim(Tag.variables, "", type);
  }

  names(type: DeclaredType): void {
    this.claim(Tag.names, "", type);
  }

  family(type: DeclaredType): void {
    this.claim(Tag.family, "", type);
  }

  /** `macros` are the names of all macros, and `reopened` all that was added to the prelude's types. */
  state(part: "incomplete" | "copies" | "macros" | "reopened"): void {
    this.claim(Tag.state, part);
  }

  file(path: string): void {
    this.claim(Tag.file, path);
  }

  macroName(name: string): void {
    let term = this.macroNames.get(name);
    if (term === undefined) {
      term = this.claims.make(Tag.macroName, name);
      this.macroNames.set(name, term);
    }
    this.add(term);
  }

  growth(base: Type): void {
    this.add(this.growths.claimOf(base));
  }

  meet(type: Type): void {
    let set = this.meetings.get(type);
    if (set === undefined) {
      const start = this.begin();
      this.meetParts(type);
      set = this.end(start);
      this.meetings.set(type, set);
    }
    this.add(set);
  }

  /** The unit has code in this file. */
  place(path: string | undefined): void {
    if (path !== undefined && this.facts.files.has(path)) this.claim(Tag.place, path);
  }

  expanded(
    node: Node,
    macro: MacroDefinition | undefined,
    step: Step | undefined,
    prepareRetry: () => () => string | undefined,
  ): void {
    this.placesOf(node.span?.source);
    this.placesOf(macro?.node.span?.source);
    if (step && this.lentValues.areChangedBy(step)) this.spoil();
    this.linesOf(node);
    const hasInstances = this.hasListedInstances;
    if (this.listed.length === 0 && !hasInstances) return;
    const types = this.listed.splice(0);
    this.hasListedInstances = false;
    if (!this.typing.isFinished)
      this.listings.all.push({
        body: this.typing.current,
        file: node.span?.source.file,
        types,
        hasInstances,
        retry: prepareRetry(),
      });
  }

  listedMethods(type: Type): void {
    this.listed.push(type);
    this.add(this.listings.copies.claimOf(type));
    for (const ancestor of ancestorsOf(type)) this.content(declarationOf(ancestor) as DeclaredType);
  }

  copied(type: Type, method: Method): void {
    if (!this.typing.isFinished) this.listings.copies.note(type, method);
  }

  listedInstances(generic: DeclaredType): void {
    this.hasListedInstances = true;
    this.add(this.listings.instances.claimOf(generic));
  }

  instantiated(instance: Type): void {
    this.listings.instances.note(instance);
  }

  /** To be called once all roots are typed. What the macros read when they are tried again counts for their units. */
  dependsOnOrder(): boolean {
    this.listings.instances.makeAll();
    const depends = this.listings.all.some((listing) => {
      const start = this.begin();
      const isSo = this.listings.dependsOnOrder(listing);
      const set = this.end(start);
      listing.body?.unit?.reads.push(set);
      return isSo;
    });
    this.listed.length = 0;
    this.hasListedInstances = false;
    return depends;
  }

  lent(node: Node): void {
    this.lentValues.add(node);
    this.linesOf(node);
  }

  volatile(): void {
    this.claim(Tag.volatile, "");
  }

  private spoil(): void {
    if (this.typing.isFinished) {
      this.volatile();
    } else {
      this.isSpoiled = true;
      this.onSpoiled?.();
    }
  }

  private claim(tag: Tag, name: string, type?: DeclaredType): void {
    this.claimsByTag[tag] ??= new Map();
    const byType = this.claimsByTag[tag];
    const byName = remember(byType, type, newMap<string, Term>);
    let term = byName.get(name);
    if (term === undefined) {
      term = this.claims.make(tag, name, type);
      byName.set(name, term);
    }
    this.add(term);
  }

  /** Macro code can ask where a node stands, which the digest of its method or constant does not say. */
  linesOf({ span }: Node): void {
    if (span && this.facts.files.has(span.source.file)) this.file(span.source.file);
  }

  private isAdded({ span }: Constant): boolean {
    return span !== undefined && this.facts.files.has(span.source.file);
  }

  /** Of the prelude's constants, macro code can change only a collection. */
  private termOfConstant(constant: Constant): Term {
    const { name, namespace, value, enumMember } = constant;
    const mayChange = this.isAdded(constant) || "elements" in value || "entries" in value;
    const term = enumMember
      ? this.naming.termOf(namespace)
      : mayChange
        ? this.claims.make(Tag.constant, name, namespace)
        : 0;
    this.constants.set(constant, term);
    return term;
  }

  private meetParts(type: Type): void {
    if (type.kind === "union") for (const member of type.members) this.meet(member);
    else if (type.kind === "metaclass") this.meet(type.instance);
    else if (type.kind === "virtual") this.meet(type.base);
    else if (type.kind === "instance" && !isUnbound(type))
      this.add(this.terms.make(Tag.met, 0, 0, [this.naming.termOf(type)]));
  }

  /** Generated text has to do with the files of the macros that gave it, too. */
  private placesOf(source: Source | undefined): void {
    if (!source) return;
    const read = (): void => {
      this.place(source.file);
      this.placesOf(source.origin?.definition?.source);
      this.placesOf(source.origin?.call?.source);
    };
    this.add(this.places.get(source) ?? remember(this.places, source, () => this.gather(read)));
  }
}
