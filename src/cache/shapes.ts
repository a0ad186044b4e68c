// Numbers the shapes of the records that are written, by a tree that leads from a record's kind through its keys.
import { deferredKeys, isMemo, maySeal, type Shape } from "./format.js";

export class Shapes {
  readonly all: Shape[] = [];
  private readonly roots = new Map<string | undefined, Branch>();

  rootFor(held: unknown): Branch {
    const kind = typeof held === "string" ? held : undefined;
    let root = this.roots.get(kind);
    if (!root) {
      root = new Branch(kind, []);
      this.roots.set(kind, root);
    }
    return root;
  }

  /** The lowest bit of `variant` says that the record is shared. The others are the `deferral` of each deferred key. */
  numberOf({ kind, keys, numbers }: Branch, variant: number): number {
    if (numbers[variant] === undefined) {
      const deferred = deferredKeys(kind).filter((_, index) => variant & (2 << index));
      numbers[variant] = this.all.push({ kind, keys, deferred, shared: (variant & 1) === 1 }) - 1;
    }
    return numbers[variant];
  }
}

/** The records of one kind that start with the same keys. It says how the last of these is written. */
export class Branch {
  readonly key: string;
  /** The shape holds its value. */
  readonly isKind: boolean;
  readonly isMemo: boolean;
  readonly maySeal: boolean;
  /** A bit of its own if the key may be deferred, and otherwise 0. */
  readonly deferral: number;
  /** It holds a span, or nothing. */
  readonly isSpan: boolean;
  /** None of these applies, and it holds no source. */
  readonly isPlain: boolean;
  /** Of the shapes that end here, by variant. */
  readonly numbers: number[] = [];
  private readonly next = new Map<string, Branch>();
  private latest: Branch | undefined = undefined;

  constructor(
    readonly kind: string | undefined,
    readonly keys: readonly string[],
  ) {
    const key = keys.at(-1) ?? "";
    const index = deferredKeys(kind).indexOf(key);
    this.key = key;
    this.isKind = key === "kind" && kind !== undefined;
    this.isMemo = isMemo(key);
    this.maySeal = maySeal(key);
    this.deferral = index < 0 ? 0 : 2 << index;
    this.isSpan = key === "span" || key === "nameSpan";
    this.isPlain = !this.isKind && !this.isSpan && !this.isMemo && !this.maySeal && index < 0 && key !== "source";
  }

  after(key: string): Branch {
    if (this.latest?.key === key) return this.latest;
    let branch = this.next.get(key);
    if (!branch) {
      branch = new Branch(this.kind, [...this.keys, key]);
      this.next.set(key, branch);
    }
    this.latest = branch;
    return branch;
  }
}
