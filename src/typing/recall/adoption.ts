// Takes a kept result in place of typing a unit, and with it all that the unit has called and met.

import { addTo } from "../../maps.js";
import { declarationOf, isType } from "../../program/types/create.js";
import type { Constant } from "../../program/types/members.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { isBody, startInstance } from "../calls/instances.js";
import type { Task } from "../model/bodies.js";
import { type Body, createUnit, type Target, type Unit } from "../model/bodies.js";
import type { Recall } from "../model/recall.js";
import { createBody, type Typing } from "../model/state.js";
import type { Value } from "../model/values.js";
import { addMet } from "../relations/families.js";
import { Column } from "./column.js";
import type { Facts } from "./facts.js";
import { type Growths, NO_CALLER } from "./growths.js";
import type { Naming } from "./naming.js";
import type { Reader } from "./reader.js";
import { CALL_BITS, FIELDS, Field, Flag, type Records } from "./records.js";
import { Has } from "./refresh.js";
import { Tag, type Term } from "./terms.js";

const [UNSEEN, ADOPTED, TYPED] = [0, 1, 2];

export class Adoption implements Recall {
  /** Those that are really typed in this run. */
  readonly units: Unit[] = [];
  /** The keys of all tasks. */
  readonly roots: Term[] = [];
  /** What adopted callers expect of the instances that had to be typed again. */
  readonly expectations: Term[] = [];
  adoptedCount = 0;
  /** As in `Reach`, once that is known. */
  instances: Uint32Array = new Uint32Array();
  private readonly states = new Column();
  /** By the term of the generic, the instances that are met and that nobody has asked for yet. */
  private readonly unclaimed = new Map<Term, Term[]>();
  private readonly watched = new Set<Term>();

  constructor(
    private readonly typing: Typing,
    private readonly records: Records,
    private readonly facts: Facts,
    private readonly naming: Naming,
    readonly reads: Reader,
    private readonly growths: Growths,
    private readonly contents: Uint8Array,
  ) {}

  isAdopted(key: Term): boolean {
    return this.states.get(key) === ADOPTED;
  }

  isTyped(key: Term): boolean {
    return this.states.get(key) === TYPED;
  }

  instance(target: Target, blockValue: Value | undefined, create: () => Body | Value): Body | Value {
    const { reads, facts } = this;
    const key = this.naming.keyOfInstance(target, blockValue);
    if (this.records.has(key, Flag.kept)) return this.adopt(key, target, blockValue);
    const { method } = target;
    const start = reads.begin();
    if (method.order >= facts.firstLateMethod) reads.volatile();
    reads.members(method.owner, method.def.name);
    if (method.order >= this.typing.program.prelude.order) reads.place(method.def.span?.source.file);
    const body = create();
    const set = reads.end(start);
    if (isBody(body)) this.open(key, set, body);
    else reads.add(set);
    return body;
  }

  constant(constant: Constant, create: () => Body): Body {
    const { reads } = this;
    const key = this.naming.keyOfConstant(constant);
    if (this.records.has(key, Flag.kept)) return this.adopt(key, undefined, undefined);
    const body = create();
    const set = reads.gather(() => {
      reads.found(constant);
      reads.place(constant.span?.source.file);
    });
    this.open(key, set, body);
    return body;
  }

  task(task: Task): Unit | undefined {
    const key = this.keyOfTask(task);
    if (this.states.get(key) !== UNSEEN) return undefined;
    this.growths.noteCaller(key, NO_CALLER);
    if (task.kind === "display") {
      const skipped = this.records.terms.parts(this.records.get(key, Field.undisplayed));
      if (this.records.has(key, Flag.kept) && skipped.every((method) => this.instances[method] > 0)) return undefined;
    } else if (this.records.has(key, Flag.kept)) {
      if (this.records.terms.tag(key) !== Tag.met) this.roots.push(key);
      this.follow(key);
      return undefined;
    }
    if (task.kind !== "display") this.roots.push(key);
    return this.open(
      key,
      this.reads.gather(() => this.readTask(task)),
      undefined,
      task,
    );
  }

  reached(wanted: Target | Constant, blockValue?: Value): Body | undefined {
    const target = "method" in wanted ? wanted : undefined;
    const key = "method" in wanted ? this.naming.keyOfInstance(wanted, blockValue) : this.naming.keyOfConstant(wanted);
    return this.isAdopted(key) ? this.adopt(key, target, blockValue) : undefined;
  }

  met(instance: Type, within: Type | undefined): void {
    const keyOf = (type: Type): Term => this.keyOfTask({ kind: "initializers", type });
    this.growths.noteCaller(keyOf(instance), within ? keyOf(within) : this.caller());
  }

  watch(generic: DeclaredType): void {
    const term = this.naming.termOf(generic);
    this.watched.add(term);
    for (const instance of this.unclaimed.get(term) ?? []) addMet(this.typing, this.naming.valueOf(instance) as Type);
    this.unclaimed.delete(term);
  }

  private open(key: Term, set: Term, body: Body | undefined, task?: Task): Unit {
    const unit = createUnit(key, task);
    this.growths.noteCaller(key, this.caller());
    unit.reads = [set];
    if (body) {
      body.unit = unit;
      unit.bodies = [body];
    }
    this.states.set(key, TYPED);
    this.units.push(unit);
    return unit;
  }

  private adopt(key: Term, target: Target | undefined, blockValue: Value | undefined): Body {
    const { typing, records, naming } = this;
    const { topLevel } = typing.program.types;
    const body = createBody(
      typing,
      { self: target?.self ?? topLevel, lookup: target?.owner ?? topLevel, target, blockValue },
      false,
    );
    body.state = "done";

    body.unit = createUnit(key);
    body.result = naming.valueOf(records.get(key, Field.result));
    body.yields = naming.yieldsOf(records.get(key, Field.yields));
    body.readsBlock = records.has(key, Flag.readsBlock);
    this.follow(key);
    return body;
  }

  /** Goes through the calls in the order that they were first made, and has typed what has no record that holds. */
  private follow(first: Term): void {
    const { records, states, contents, growths } = this;
    const { terms } = records;
    // Each term is followed by the unit that leads to it.
    const waiting = [first, this.caller()];
    const wait = (term: Term, caller: Term): void => {
      if (states.get(term) === UNSEEN) waiting.push(term, caller);
    };
    while (waiting.length > 0) {
      const caller = waiting.pop() as Term;
      const term = waiting.pop() as Term;
      if (states.get(term) !== UNSEEN) continue;
      const tag = terms.tag(term);
      growths.noteCaller(tag === Tag.expects ? terms.part(term) : term, caller);
      if (tag === Tag.reads) {
        states.set(term, ADOPTED);
        for (let index = terms.size(term) - 1; index >= 0; index--) {
          if (contents[terms.part(term, index)] & Has.meeting) wait(terms.part(term, index), caller);
        }
      } else if (tag === Tag.expects) {
        states.set(term, ADOPTED);
        if (records.has(terms.part(term), Flag.kept)) wait(terms.part(term), caller);
        else this.typeAgain(term);
      } else if (records.has(term, Flag.kept)) {
        states.set(term, ADOPTED);
        this.adoptedCount++;
        if (tag === Tag.met) this.adoptMeeting(term);
        const at = terms.note(term);
        const { items } = records.pool;
        for (let index = items[at + Field.callees] - 1; index >= 0; index--)
          wait(items[at + FIELDS + index] >> CALL_BITS, term);
        if (contents[items[at + Field.reads]] & Has.meeting) wait(items[at + Field.reads], term);
      } else {
        addMet(this.typing, this.naming.valueOf(terms.part(term)) as Type);
      }
    }
  }

  private caller(): Term {
    return this.typing.unit?.key ?? NO_CALLER;
  }

  private typeAgain(expectation: Term): void {
    const { typing } = this;
    const key = this.records.terms.part(expectation);
    this.expectations.push(expectation);
    const target = this.isTyped(key) ? undefined : this.naming.targetOf(typing, key);
    if (target && !target.body) startInstance(typing, target);
  }

  private adoptMeeting(key: Term): void {
    const { terms } = this.records;
    const instance = terms.part(key);
    const generic = terms.part(instance);
    this.roots.push(key);
    if (this.watched.has(generic)) addMet(this.typing, this.naming.valueOf(instance) as Type);
    else addTo(this.unclaimed, generic, instance);
  }

  private keyOfTask(task: Task): Term {
    const { terms } = this.records;
    if (task.kind === "initializers")
      return terms.make(task.type.kind === "instance" ? Tag.met : Tag.task, 0, 0, [this.naming.termOf(task.type)]);
    const path = task.kind === "prelude" ? 0 : terms.make(Tag.path, terms.numberOf(task.path));
    return terms.make(Tag.task, terms.numberOf(task.kind), task.kind === "finished" ? task.index : 0, [path]);
  }

  private readTask(task: Task): void {
    const { reads } = this;
    if (task.kind === "prelude") {
      reads.state("reopened");
    } else if (task.kind === "initializers") {
      const { type } = task;
      reads.variables(declarationOf(type) as DeclaredType);
      if (type.kind === "instance") for (const arg of type.args) if (isType(arg)) reads.meet(arg);
    } else {
      reads.file(task.path);
      reads.place(task.path);
      if (task.kind === "display") reads.state("macros");
    }
  }
}
