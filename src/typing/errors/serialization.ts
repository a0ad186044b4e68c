// Recognises the calls by which the standard library reads and writes a value as JSON or YAML.

import { isLibraryFile } from "../../host/surroundings.js";
import type { TypeFault } from "../../program/checks/report.js";
import { declarationOf, instanceTypeOf } from "../../program/types/create.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { writtenSpan } from "../../source/places.js";
import type { Message } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { isKnown } from "../model/values.js";
import { isLibraryType } from "../relations/ownership.js";
import { typeText } from "./words.js";

/** By the call's name and the types of its arguments: the format, and what is done with the value. */
const protocols: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["new(JSON::PullParser)", ["JSON", "read from JSON"]],
  ["to_json(JSON::Builder)", ["JSON", "written as JSON"]],
  ["from_json_object_key?(String)", ["JSON", "read from the key of a JSON object"]],
  ["to_json_object_key()", ["JSON", "written as the key of a JSON object"]],
  ["new(YAML::ParseContext, YAML::Nodes::Node)", ["YAML", "read from YAML"]],
  ["to_yaml(YAML::Nodes::Builder)", ["YAML", "written as YAML"]],
]);

export function describeUnserializable(typing: Typing, lacking: Type, message: Message): TypeFault | undefined {
  const { name, args, site } = message;
  const span = nameSpanOf(site);
  if (!site.span || !args.every(isKnown) || !isWrittenByLibrary(typing, message)) return undefined;
  const types = args.map((arg) =>
    typeName(arg).replace(/^YAML::Nodes::(Scalar|Mapping|Sequence)$/, "YAML::Nodes::Node"),
  );
  const signature = `${name}(${types.join(", ")})`;
  const [format, use] = protocols.get(signature) ?? [];
  if (!format) return undefined;
  const type = instanceTypeOf(lacking);
  const isOwn = !isLibraryType(typing, type);
  const advice =
    isOwn && !name.includes("_key")
      ? `Include ${format}::Serializable in it.`
      : "Use another type, or give the field a converter.";
  return {
    code: "not-serializable",
    message: `${typeText(type)} cannot be ${use}: it has no '${lacking === type ? "" : "self."}${signature}'. ${advice}`,
    span,
    notes: isOwn ? [{ message: `${typeText(type)} is declared here`, span: declarationOf(type)?.spans[0] }] : [],
    // What is missing is what a macro would have defined.
    namesMacro: isOwn,
    sharedCause: isOwn ? `${format} ${type.id}` : undefined,
  };
}

function isWrittenByLibrary({ program }: Typing, { site }: Message): boolean {
  const span = nameSpanOf(site);
  return span !== undefined && isLibraryFile(program, writtenSpan(span).source.file);
}
