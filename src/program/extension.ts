// The hooks that the core offers to a preview.

export interface Extension {
  readonly name: string;
}
