// One attempt to type a program with the help of an archive. What it finds out about the archive, the next one knows.

import type { Host } from "../../host/host.js";
import type { Method } from "../../program/types/members.js";
import type { Body, LogEntry, Unit } from "../model/bodies.js";
import { asPartOf } from "../model/schedule.js";
import type { Typing } from "../model/state.js";
import type { CountReached } from "../report/macro-faults.js";
import { Adoption } from "./adoption.js";
import type { Archive } from "./archive.js";
import { Claims } from "./claims.js";
import { Committer } from "./commit.js";
import { CopiedMethods } from "./copies.js";
import type { Facts } from "./facts.js";
import { Growths } from "./growths.js";
import { Inputs } from "./inputs.js";
import { Listings } from "./listings.js";
import { MadeInstances } from "./made-instances.js";
import { Naming } from "./naming.js";
import { CERTAIN, findReach, type Reach } from "./reach.js";
import { Reader } from "./reader.js";
import { Call, Field, Flag, type Records } from "./records.js";
import { refresh } from "./refresh.js";
import { Tag, type Term } from "./terms.js";

/** What a run that typed everything would have found by following its own calls. */
export interface Recalled extends Pick<Reach, "calls" | "certain"> {
  /** The bodies of this run that are reached, with whether that is certain. */
  readonly bodies: ReadonlyMap<Body, boolean>;
  /** Without any, no way to a body is asked for. */
  readonly hasFaults: boolean;
  readonly countReached: CountReached;
  /** Otherwise the types are right, but a report would lead through code that a fresh run may order differently. */
  readonly isExact: boolean;
}

export class Pass {
  readonly adoption: Adoption;
  readonly inputs: Inputs;
  private readonly records: Records;
  private readonly naming: Naming;
  private readonly reads: Reader;
  private readonly committer: Committer;
  private readonly growths: Growths;
  private readonly listings: Listings;
  private committed = 0;
  /** Something was adopted that should not have been. */
  private isRefuted = false;

  constructor(
    private readonly typing: Typing,
    private readonly archive: Archive,
    facts: Facts,
    host: Host,
  ) {
    const { program, exact } = typing;
    const { records } = archive;
    const naming = new Naming(program, records.terms, facts);
    this.inputs = new Inputs(typing, records.terms, host);
    const claims = new Claims(program, records, facts, naming, this.inputs, exact);
    const { contents, growths: assumed } = refresh(records, claims);
    const growths = new Growths(typing, records.terms, naming, assumed);
    this.records = records;
    this.naming = naming;
    this.growths = growths;
    const { terms } = records;
    this.listings = new Listings(
      typing,
      new CopiedMethods(terms, facts.shapes),
      new MadeInstances(terms, naming),
      facts.firstLateType,
    );
    this.reads = new Reader(typing, records.terms, facts, naming, claims, growths, this.listings);
    this.adoption = new Adoption(typing, records, facts, naming, this.reads, growths, contents);
    this.committer = new Committer(records, facts, naming, this.reads, this.inputs.starters);
  }

  /** To be called once all roots are typed. It gives nothing if the program must be typed again. */
  conclude(): Recalled | undefined {
    const { adoption, archive } = this;
    this.commitNew();
    archive.noteFilled();
    archive.novelty = Math.max(archive.novelty, this.committed / (this.committed + adoption.adoptedCount));
    this.checkAssumptions();
    if (this.isRefuted) return undefined;
    const { keys, ways, instances, calls, certain } = findReach(this.records, adoption.roots);
    const reached = adoption.units.filter(({ key }) => ways[key] !== 0);
    for (const unit of reached) if (this.records.has(unit.key, Flag.faulty)) this.dismissDoubts(unit);
    const needed = new Set(this.neededForReports(keys));
    for (const key of needed) this.drop(key);
    const undisplayed = keys.filter((key) => this.awaitsDisplay(key));
    if (this.isRefuted || undisplayed.some((key) => adoption.isAdopted(key))) {
      for (const key of undisplayed) this.drop(key);
      return undefined;
    }
    const bodies = new Map<Body, boolean>();
    for (const unit of reached) for (const body of unit.bodies) bodies.set(body, ways[unit.key] === CERTAIN);
    adoption.instances = instances;
    const countReached = (method: Method): number => instances[this.naming.termOfMethod(method)] ?? 0;
    return {
      bodies,
      calls,
      certain,
      hasFaults: reached.some(({ key }) => this.records.has(key, Flag.faulty)),
      countReached,
      isExact: adoption.adoptedCount === 0 || !reached.some((unit) => needed.has(unit.key) && this.isReordered(unit)),
    };
  }

  private isReordered({ bodies }: Unit): boolean {
    return bodies.some(({ target }) => this.listings.reordered.has(target?.method));
  }

  /** A unit whose display has found something to warn of is typed again in every run. */
  noteDisplayed(unit: Unit, warns: boolean, skipped: readonly Method[] = []): void {
    this.commitNew();
    this.committer.commitReads(unit);
    const methods = skipped.map((method) => this.naming.termOfMethod(method));
    this.records.set(
      unit.key,
      Field.undisplayed,
      methods.length > 0 ? this.records.terms.make(Tag.list, 0, 0, methods) : 0,
    );
    if (warns) this.records.clear(unit.key, Flag.kept);
  }

  private commitNew(): void {
    const { units } = this.adoption;
    while (this.committed < units.length) this.committer.commit(units[this.committed++]);
    this.growths.prove();
  }

  private checkAssumptions(): void {
    const { records, adoption } = this;
    const { terms } = records;
    const isUnmet = (term: Term): boolean =>
      !adoption.isTyped(terms.part(term)) ||
      !records.has(terms.part(term), Flag.fixed) ||
      records.get(terms.part(term), Field.result) !== terms.part(term, 1);
    const refuted = [
      ...this.growths.mistaken(),
      ...this.listings.copies.outdated,
      ...this.listings.instances.conclude(),
      ...adoption.expectations.filter(isUnmet),
    ];
    this.isRefuted = this.inputs.conclude() || refuted.length > 0;
    for (const term of refuted) terms.refute(term);
  }

  /** Some checks are only made when their entry is described, and most of them find nothing. */
  private dismissDoubts(unit: Unit): void {
    const isFault = (entry: LogEntry): boolean =>
      entry.kind === "type-error"
        ? entry.describe() !== undefined
        : entry.kind === "unknown"
          ? entry.ends
          : entry.kind === "macro-fault" || entry.kind === "missing-code";
    if (asPartOf(this.typing, unit, () => unit.bodies.some(({ log }) => log.some(isFault)))) return;
    for (const body of unit.bodies) body.log = body.log.filter(({ kind }) => kind !== "type-error");
    this.records.clear(unit.key, Flag.faulty);
    this.committer.commitReads(unit);
    this.growths.prove();
  }

  /** A report is made from the logs of bodies, which a record does not have. A fault's needs all the ways to it. */
  private neededForReports(reached: readonly Term[]): Term[] {
    const { records } = this;
    const flagged = reached.filter((key) => records.has(key, Flag.faulty | Flag.partial));
    const faulty = flagged.filter((key) => records.has(key, Flag.faulty));
    return faulty.length === 0 ? flagged : [...flagged, ...records.searchAmong(reached, Call.final)(faulty)];
  }

  private awaitsDisplay(key: Term): boolean {
    const { terms } = this.records;
    const files = this.records.get(key, Field.undisplayed);
    return files !== 0 && terms.parts(files).some((path) => this.typing.shown.has(terms.text(path)));
  }

  private drop(key: Term): void {
    this.records.clear(key, Flag.kept);
    this.isRefuted ||= this.adoption.isAdopted(key);
  }
}
