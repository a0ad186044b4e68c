// The type of the module that the build makes from previews.ohm.
import type { CompiledGrammar } from "../../syntax/parse/matcher.js";

declare const grammar: CompiledGrammar;
export default grammar;
