// What a caller can choose about the expanded source.

import type { Step } from "../../program/model/steps.js";

export interface RenderOptions {
  readonly keepMacros?: boolean | undefined;
  /** Names of macros or hooks, bare or as `Type.name`. */
  readonly only?: readonly string[] | undefined;
  readonly skip?: readonly string[] | undefined;
  /** How many steps deep to expand. */
  readonly depth?: number | undefined;
  /** Expand only the steps that it accepts. */
  readonly selects?: ((step: Step) => boolean) | undefined;
  readonly sourceMap?: boolean | undefined;
  /** The files are a whole project, to be compiled in its place. */
  readonly mirror?: boolean | undefined;
}
