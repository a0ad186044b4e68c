// Lists the calls of a macro, in its program and in the specs.
import { placeOf, type Range } from "../../source/places.js";
import type { Macro } from "../../syntax/nodes.js";
import { distinct } from "./definition.js";
import type { Programs } from "./programs.js";
import { holds, type Spot } from "./spot.js";
import { findExpanded, usesAt } from "./uses.js";

/** The spot is on the macro's name, in its definition or in a call. For a hook, the calls are what fired it. */
export async function referencesAt(programs: Programs, spot: Spot, withDefinition: boolean): Promise<Range[]> {
  const macros = await macrosAt(programs, spot);
  if (macros.length === 0) return [];
  const [{ name }] = macros;
  const definitions = distinct(macros.map(({ nameSpan }) => nameSpan));
  const keyOf = ({ file, line, column }: Range): string => `${programs.setup.host.realPath(file)}:${line}:${column}`;
  const wanted = new Set(definitions.map(keyOf));
  const calls = [];
  for await (const program of programs.typedWithSpecs(
    name,
    macros.flatMap(({ span }) => span?.source.file ?? []),
  )) {
    const verdicts = new Map<Macro, boolean>();
    for (const { macro, source } of program.steps.all) {
      if (macro?.node.name !== name || !macro.node.nameSpan) continue;
      if (!verdicts.has(macro.node)) verdicts.set(macro.node, wanted.has(keyOf(placeOf(macro.node.nameSpan))));
      if (verdicts.get(macro.node)) calls.push(source.origin?.call);
    }
  }
  const found = distinct(calls)
    .filter(({ file }) => !programs.isInLibrary(file))
    .sort((one, other) => one.file.localeCompare(other.file) || one.line - other.line || one.column - other.column);
  return withDefinition ? [...definitions, ...found] : found;
}

async function macrosAt(programs: Programs, spot: Spot): Promise<Macro[]> {
  const node = spot.nodes.at(-1);
  if (node?.kind === "Macro" && holds(node.nameSpan, spot.offset)) return [node];
  const uses = usesAt(spot).filter(({ kind, span }) => kind === "call" && holds(span, spot.offset));
  const expanded = await findExpanded(programs, spot, uses);
  return expanded?.steps.flatMap(({ macro }) => macro?.node ?? []) ?? [];
}
