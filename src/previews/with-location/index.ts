// The preview `with-location`: a node that keeps its place through conversions, and in the expanded source.
import { checkStringSize } from "../../macro/faults/limits.js";
import { COMMON_METHODS } from "../../macro/methods/common.js";
import { STRING_GROUPS } from "../../macro/methods/string.js";
import { type Answer, type MacroMethod, type MethodGroup, reader } from "../../macro/run/method-table.js";
import type { Extension, TextEdit } from "../../program/model/extension.js";
import { markOf, placeOf } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";

export function createPreview(): Extension {
  const pins = new Pins();
  const { id, stringify, symbolize } = COMMON_METHODS;
  const conversions = [...STRING_GROUPS.toReversed(), { title: "Every node", methods: { id, stringify, symbolize } }];
  const reliedOnAt = new Set<Span | undefined>();
  const pin = reader<Node>("The node, bound to its place.", (self, { node }) => {
    reliedOnAt.add(node.span);
    return pins.pin(self);
  });
  return {
    name: "with-location",
    reliedOnAt,
    macroMethods: [
      { title: "Every node", methods: { with_location: pin } },
      ...conversions.map((group) => keepingPlaces(group, pins)),
    ],
    edit(node): TextEdit[] {
      if (!takesPragmas(node)) return [];
      const spans = [node.span, node.kind === "Call" || node.kind === "Def" ? node.nameSpan : undefined];
      const pinned = spans.find((span) => pins.has(span));
      return pinned ? pragmasAround(pinned) : [];
    },
  };
}

/** A node is pinned by a span of its own, which its copies and the marks of its pasted text share. */
class Pins {
  private readonly spans = new WeakSet<Span>();

  pin(node: Node): Node {
    if (!node.span) return node;
    const span = { ...node.span };
    this.spans.add(span);
    return { ...node, span };
  }

  has(span: Span | undefined): boolean {
    for (let at = span; at; at = pastedFrom(at)) if (this.spans.has(at)) return true;
    return false;
  }
}

/** The span of the node whose printed text is exactly this range. */
function pastedFrom(span: Span): Span | undefined {
  const mark = markOf(span);
  return mark?.kind === "pasted" && mark.start === span.start && mark.end === span.end ? mark.span : undefined;
}

function keepingPlaces(group: MethodGroup, pins: Pins): MethodGroup {
  const wrap = (method: MacroMethod<never>): MacroMethod<Node> => ({
    ...method,
    run(self, values, call): Answer {
      const answer = method.run(self as never, values, call);
      return pins.has(self.span) ? placed(answer, self.span) : answer;
    },
  });
  const methods = Object.entries(group.methods).map(([name, method]) => [name, wrap(method)]);
  return { ...group, methods: Object.fromEntries(methods) };
}

/** Only text takes over the place: a size or a list is no form of the node. */
function placed(answer: Answer, span: Span | undefined): Answer {
  if (typeof answer === "string") {
    checkStringSize(answer.length);
    return { kind: "StringLiteral", value: answer, span };
  }
  const isText = typeof answer === "object" && "kind" in answer && textKinds.has(answer.kind);
  return isText ? { ...answer, span } : answer;
}

const textKinds: ReadonlySet<Node["kind"]> = new Set(["MacroId", "StringLiteral", "SymbolLiteral"]);

/** The plain parts of an interpolated string are nodes too, but a pragma there would be text. */
function takesPragmas({ kind, span }: Node): boolean {
  if (!span?.source.origin || kind === "Nop") return false;
  return kind !== "StringLiteral" || span.source.text[span.start] === '"';
}

/** A pragma's file name has no escapes, so a path that would end it early gets none. */
function pragmasAround(span: Span): TextEdit[] {
  const { file, line, column } = placeOf(span);
  if (/["\n]/.test(file)) return [];
  return [
    { start: span.start, end: span.start, text: `#<loc:push>#<loc:"${file}",${line},${column}>` },
    { start: span.end, end: span.end, text: "#<loc:pop>" },
  ];
}
