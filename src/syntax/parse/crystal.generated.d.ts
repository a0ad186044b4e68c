// The type of the module that the build makes from grammar/.
import type { CompiledGrammar } from "./matcher.js";

declare const grammar: CompiledGrammar;
export default grammar;
