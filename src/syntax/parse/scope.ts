// The local variables that are known at a point of the text.

export class Scope {
  /** Most scopes get no variable of their own. */
  private names: Set<string> | undefined;
  private readonly order: string[] = [];

  constructor(private readonly outer?: ReadonlySet<string>) {}

  has(name: string): boolean {
    return this.names?.has(name) === true || this.outer?.has(name) === true;
  }

  declare(name: string): void {
    this.names ??= new Set();
    if (this.names.has(name)) return;
    this.names.add(name);
    this.order.push(name);
  }

  /** Starts a block. `leave` takes the result, and forgets what was declared since. */
  enter(): number {
    return this.order.length;
  }

  leave(entered: number): void {
    while (this.order.length > entered) this.names?.delete(this.order.pop() as string);
  }
}
