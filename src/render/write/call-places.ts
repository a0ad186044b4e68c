// Keeps the `__LINE__` or `__FILE__` that a call gets by default, although the call moves.
import { magicValue } from "../../macro/values/location.js";
import { lineColumn, visibleSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Call } from "../../syntax/nodes.js";
import { quoteKey, quoteString } from "../../syntax/print/quote.js";
import { print } from "../../syntax/print.js";
import { textOf } from "../plan/nodes.js";
import { placeDefaultsOf } from "../plan/place-defaults.js";
import { mentionsPrivateName } from "../plan/privacy.js";
import { needsBrackets } from "./brackets.js";
import { type Edit, ITEM, insertion, type WriteContext } from "./context.js";

/** The edits that go before and after those of the call's parts. */
export type CallEdits = readonly [before: readonly Edit[], after: readonly Edit[]];

/** The values are passed where they can be. Elsewhere a location pragma says where the call stood. */
export function callPlaceEdits(call: Call, span: Span, context: WriteContext): CallEdits | undefined {
  const { plan, out } = context;
  const { name, nameSpan, args, namedArgs } = call;
  const methods = plan.placeDefaults.get(name);
  if (!methods || plan.program.steps.byNode.has(call)) return undefined;
  const defaults = placeDefaultsOf(plan.program, call, methods);
  if (defaults.length === 0) return undefined;
  const last = namedArgs?.at(-1)?.value ?? args.at(-1);
  const hasShortBlock = call.blockArg !== undefined || call.block?.args[0]?.name.startsWith("__arg");
  const isAwkward = last ? needsBrackets(last, ITEM, "", "") : hasShortBlock;
  if (defaults === "unknown" || isAwkward || !nameSpan || !/^\w+[?!]?$/.test(name))
    return pragmaEdits(call, span, context);
  const list = defaults.map((each) => `${quoteKey(each.name)}: ${print(magicValue(each.constant, span))}`).join(", ");
  if (last?.span) return [[], [insertion(last.span.end, () => out.write(`, ${list}`))]];
  const at = nameSpan.end + (call.hasParentheses ? 1 : 0);
  return [[], [insertion(at, () => out.write(call.hasParentheses ? list : `(${list})`))]];
}

function pragmaEdits(call: Call, span: Span, { plan, out }: WriteContext): CallEdits | undefined {
  const visible = visibleSpan(span);
  // The compiler would look for private names in the file that the pragma gives.
  if (!visible || mentionsPrivateName(plan.program, span.source.file, [textOf(call)])) return undefined;
  const { line, column } = lineColumn(visible.source, visible.start);
  const opening = `#<loc:push>#<loc:${quoteString(visible.source.file)},${line},${column}>`;
  // The call in `map(&.name)` has no text for its receiver.
  const start = span.start - (span.source.text.startsWith("&.", span.start - 1) ? 1 : 0);
  return [[insertion(start, () => out.write(opening))], [insertion(span.end, () => out.write("#<loc:pop>"))]];
}
