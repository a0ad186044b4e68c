// The methods of strings, which symbols and identifiers share.
import type { MacroId, Node, NumberLiteral, StringLiteral, SymbolLiteral } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { checkCollectionSize, checkStringSize } from "../faults/limits.js";
import { findMatches, type Match, replaceMatches, splitAtMatches, withBackreferences } from "../regex/match.js";
import {
  arg,
  group,
  type Invocation,
  type MacroMethod,
  type MethodGroup,
  type MethodTable,
  method,
  named,
  optional,
  optionalBlock,
  reader,
  TEXT,
} from "../run/method-table.js";
import type { Run } from "../run/run.js";
import { camelcase, capitalize, downcase, titleize, underscore } from "../text/case.js";
import { compareText, countCodePoints, isAscii, lines, parseInteger, strip, translate, words } from "../text/plain.js";
import { arrayOf, globalPath, int32, NIL, string, symbol } from "../values/nodes.js";
import { int32In } from "../values/numbers.js";
import { COMMON_METHODS } from "./common.js";
import { sliceByRange } from "./range.js";
import { timesIn } from "./sequence.js";

type Text = StringLiteral | SymbolLiteral | MacroId;

const PIECE = [arg("piece", "StringLiteral", "CharLiteral")] as const;
const OTHER = [arg("other", "StringLiteral", "MacroId")] as const;
const PATTERN = arg("pattern", "RegexLiteral");

const TEXT_METHODS: MethodTable<Text> = {
  size: reader("The number of characters.", ({ value }) => countCodePoints(value)),
  "empty?": reader("Whether it has no characters.", ({ value }) => value === ""),
  "starts_with?": method("Whether it starts with the piece.", PIECE, ({ value }, [piece]) =>
    value.startsWith(piece.value),
  ),
  "ends_with?": method("Whether it ends with the piece.", PIECE, ({ value }, [piece]) => value.endsWith(piece.value)),
  "includes?": method("Whether the piece occurs in it.", PIECE, ({ value }, [piece]) => value.includes(piece.value)),
  count: method(
    "How often the character occurs.",
    [arg("char", "CharLiteral")],
    ({ value }, [char]) => (value.length - value.replaceAll(char.value, "").length) / char.value.length,
  ),
  "<": method("Whether it sorts before the other.", OTHER, ({ value }, [other]) => compareText(value, other.value) < 0),
  ">": method("Whether it sorts after the other.", OTHER, ({ value }, [other]) => compareText(value, other.value) > 0),
  "+": method("The text followed by the piece.", PIECE, ({ value }, [piece]) => value + piece.value),
  "*": method("The text, repeated.", [arg("times", "NumberLiteral")], ({ value }, [times]) => {
    checkStringSize(value.length * timesIn(times));
    return value.repeat(timesIn(times));
  }),
  "[]": method("The characters in a range.", [arg("range", "RangeLiteral")], ({ value }, [range], { run }) => {
    const part = isAscii(value)
      ? sliceByRange(run, value, range)
      : sliceByRange(run, [...byCharacter(run, value)], range)?.join("");
    if (part !== undefined) return part;
    throw fault(
      "invalid-macro-value",
      `The range ${run.print(range)} starts outside this text of size ${countCodePoints(value)}.`,
    );
  }),
  upcase: reader("In capitals.", ({ value }) => value.toUpperCase()),
  downcase: reader("In small letters.", ({ value }) => downcase(value)),
  capitalize: reader("With a capital first, and small letters after it.", ({ value }) => capitalize(value)),
  titleize: reader("With each word capitalised.", ({ value }, { run }) => titleize(byCharacter(run, value))),
  camelcase: method(
    "`foo_bar` as `FooBar`, or with `lower: true` as `fooBar`.",
    [named("lower", "BoolLiteral")],
    ({ value }, [lower], { run }) => camelcase(byCharacter(run, value), lower?.value ?? false),
  ),
  underscore: reader("`FooBar` as `foo_bar`.", ({ value }, { run }) => underscore(byCharacter(run, value))),
  identify: reader("With each `:` as `_`.", ({ value }) => value.replaceAll(":", "_")),
  strip: reader("Without white space at either end.", ({ value }) => strip(value)),
  chomp: reader("Without its final line break.", ({ value }) => value.replace(/\r\n$|[\r\n]$/, "")),
  tr: method(
    "With each character of `from` replaced by its partner in `to`.",
    [arg("from", "StringLiteral"), arg("to", "StringLiteral")],
    ({ value }, [from, to], { run }) => translate(byCharacter(run, value), from.value, to.value),
  ),
  chars: reader("The characters, as an array.", ({ value }, { run }) =>
    arrayOf(
      "Char",
      counted(run, [...byCharacter(run, value)]).map((char) => ({
        kind: "CharLiteral",
        value: char.replace(/\p{Cs}/u, "\ufffd"),
      })),
    ),
  ),
  lines: reader("The lines, without their breaks.", ({ value }, { run }) => strings(run, lines(value))),
  split: method(
    "The parts between a string, a char or a regex; by default, the words.",
    [optional("separator")],
    ({ value }, [separator], call) => strings(call.run, split(value, separator, call)),
  ),
  "=~": method(
    "Whether a regex matches it.",
    [arg("pattern")],
    ({ value }, [pattern], { run }) =>
      pattern.kind === "RegexLiteral" && findMatches(run, pattern, value, 1).length > 0,
  ),
  match: method(
    "The first match, as a hash from each group's number or name to its text; or nil.",
    [PATTERN],
    ({ value }, [pattern], { run }) => {
      const [first] = findMatches(run, pattern, value, 1);
      return first && captures(first);
    },
  ),
  scan: method("All matches, each as `match` gives it.", [PATTERN], ({ value }, [pattern], { run }) => {
    const elements = findMatches(run, pattern, value).map((match) => {
      run.charge(MATCH_COST + 4 * match.groups.length);
      return captures(match);
    });
    return {
      kind: "ArrayLiteral",
      elements,
      of: { kind: "Generic", name: globalPath("Hash"), typeVars: [CAPTURE.key, CAPTURE.value] },
    };
  }),
  gsub: method(
    "With each match replaced by `replacement`, which may hold `\\1` and `\\k<name>`, or by what the block gives.",
    [PATTERN, optional("replacement", "StringLiteral"), optionalBlock("match, groups")],
    ({ value }, [pattern, replacement, change], { run }) => {
      if (replacement && !change)
        return replaceMatches(run, pattern, value, (match) => withBackreferences(replacement.value, match));
      if (replacement || !change)
        throw fault("macro-method-arguments", "'gsub' needs either a replacement or a block.");
      return replaceMatches(run, pattern, value, (match) =>
        run.plainText(change(string(match.text), { kind: "ArrayLiteral", elements: match.groups.map(stringOrNil) })),
      );
    },
  ),
  to_i: method(
    "The integer that it spells, in base 10 by default.",
    [optional("base", "NumberLiteral")],
    ({ value }, [base]) => toInteger(value, base ? int32In(base) : 10),
  ),
  to_utf16: reader(
    "An expression for its UTF-16 units: a slice literal with a hidden zero at the end.",
    ({ value }, { run }) => {
      const units = counted(run, `${value.replace(/\p{Cs}/gu, "\ufffd")}\0`.split(""));
      const args = units.map(
        (unit): Node => ({ kind: "NumberLiteral", value: String(unit.charCodeAt(0)), numberKind: "u16" }),
      );
      const slice: Node = { kind: "Generic", name: globalPath("Slice"), typeVars: [globalPath("UInt16")] };
      return {
        kind: "Call",
        obj: { kind: "Call", obj: slice, name: "literal", args },
        name: "[]",
        args: [int32(0), int32(value.length)],
      };
    },
  ),
};

export const STRING_GROUPS: readonly MethodGroup[] = [
  group(
    TEXT,
    Object.fromEntries(
      Object.entries({ ...TEXT_METHODS, filename: COMMON_METHODS.filename, doc: COMMON_METHODS.doc }).map(keepingKind),
    ),
  ),
  group(["StringInterpolation"], {
    expressions: reader("The runs of text and the interpolated expressions, in order.", (self) => self.expressions),
  }),
  group(["RegexLiteral"], {
    source: reader("The pattern: a string or an interpolation.", (self) => self.value),
    options: reader("Those of `:i`, `:m` and `:x` that are set.", (self) =>
      arrayOf("Symbol", [...self.options].map(symbol)),
    ),
  }),
];

/** Where a string's method gives a string, a symbol's gives a symbol, and an identifier's an identifier at the same place. */
function keepingKind([name, plain]: [string, MacroMethod<Text>]): [string, MacroMethod<Text>] {
  const run: MacroMethod<Text>["run"] = (self, values, call) => {
    const answer = plain.run(self, values, call);
    if (typeof answer !== "string" || self.kind === "StringLiteral") return answer;
    checkStringSize(answer.length);
    call.run.charge(answer.length >>> 4);
    return self.kind === "MacroId" ? { ...self, value: answer } : symbol(answer);
  };
  return [name, { ...plain, run }];
}

/** In steps: the hash that stands for one match takes as much memory as that many items. */
const MATCH_COST = 8;

const CAPTURE = {
  key: { kind: "Union", types: [globalPath("Int32"), globalPath("String")] },
  value: { kind: "Union", types: [globalPath("String"), globalPath("Nil")] },
} as const;

function captures({ groups, names }: Match): Node {
  const entries = groups.flatMap((captured, index) => {
    const name = names[index];
    if (name === undefined) return { key: int32(index), value: stringOrNil(captured) };
    const value = stringOrNil(groups.findLast((other, place) => names[place] === name && other !== undefined));
    return names.indexOf(name) === index ? { key: string(name), value } : [];
  });
  return { kind: "HashLiteral", entries: entries as { key: Node; value: Node }[], of: CAPTURE };
}

function stringOrNil(value: string | undefined): Node {
  return value === undefined ? NIL : string(value);
}

/** Charges, before it starts, for work that takes a text apart character by character. */
function byCharacter(run: Run, value: string): string {
  run.charge(2 * value.length);
  return value;
}

function counted(run: Run, parts: string[]): string[] {
  checkCollectionSize(parts.length);
  run.charge(parts.length);
  return parts;
}

function strings(run: Run, parts: string[]): Node {
  return arrayOf("String", counted(run, parts).map(string));
}

function split(value: string, separator: Node | undefined, { run, node }: Invocation): string[] {
  if (!separator) return words(value);
  if (value === "") return [""];
  if (separator.kind === "RegexLiteral") return splitAtMatches(run, separator, value);
  const isText = separator.kind === "StringLiteral" || separator.kind === "CharLiteral";
  if (!isText) run.warnDeprecated(`Splitting at ${separator.kind} is deprecated. Pass a string.`, node.nameSpan);
  const between = isText ? separator.value : run.print(separator);
  return between === "" ? [...value] : value.split(between);
}

/** The literal is an `Int32` even when its value needs more, as in the compiler. */
function toInteger(value: string, base: number): NumberLiteral {
  if ((base < 2 || base > 36) && base !== 62)
    throw fault("invalid-macro-value", `A base is from 2 to 36, or 62; this one is ${base}.`);
  const integer = parseInteger(value, base);
  if (integer === undefined)
    throw fault("invalid-macro-value", `${JSON.stringify(value)} is not an integer of at most 64 bits.`);
  return { kind: "NumberLiteral", value: String(integer), numberKind: "i32" };
}
