// Works out a macro's text for an edited argument or block without running it, where the macro only pastes that code.
import type { Mark, Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Macro, Node } from "../../syntax/nodes.js";
import type { MacroOutput } from "../run/context.js";
import { Output } from "../run/output.js";

export interface EditedCode {
  /** By the name of the parameter. Like the block's body, each is normalised. */
  readonly args: ReadonlyMap<string, Node>;
  readonly blockBody: Node | undefined;
}

type Text = Pick<MacroOutput, "text" | "marks" | "regions">;

/** Nothing, if the macro may have looked into that code, kept it, or left it out. */
export function pasteAgain(macro: Macro, edited: EditedCode, earlier: Text): Text | undefined {
  const tags = tagsThatPaste(macro, edited);
  if (!tags || earlier.regions?.some(({ span }) => tags.has(span))) return undefined;
  const output = new Output();
  const values = new Set<Node>();
  /** For each piece that is pasted again, where it ended, and how far that end has moved. */
  const shifts: { readonly end: number; readonly by: number }[] = [];
  const kept: [index: number, mark: Mark][] = [];
  let copied = 0;
  for (const mark of earlier.marks) {
    if (mark.start < copied) continue;
    const tag = mark.kind === "computed" ? mark.span : mark.tag;
    const paste = tag && tags.get(tag);
    if (!paste) {
      kept.push([output.marks.push(mark) - 1, mark]);
      continue;
    }
    output.text += earlier.text.slice(copied, mark.start);
    const { length } = output.text;
    output.paste(paste.value, tag, paste.isYielded);
    if (output.text.length === length) return undefined;
    values.add(paste.value);
    copied = mark.end;
    shifts.push({ end: mark.end, by: output.text.length - mark.end });
  }
  if (values.size < edited.args.size + (edited.blockBody ? 1 : 0)) return undefined;
  const moved = (offset: number): number => offset + (shifts.findLast(({ end }) => end <= offset)?.by ?? 0);
  for (const [index, mark] of kept) output.marks[index] = { ...mark, start: moved(mark.start), end: moved(mark.end) };
  return {
    text: output.text + earlier.text.slice(copied),
    marks: output.marks,
    regions: earlier.regions?.map((region) => ({ ...region, start: moved(region.start), end: moved(region.end) })),
  };
}

interface Paste {
  readonly value: Node;
  readonly isYielded: boolean;
}

/** Each `{{ }}` that holds nothing but the edited code. There are none if other macro code can get at it. */
function tagsThatPaste(macro: Macro, { args, blockBody }: EditedCode): Map<Span, Paste> | undefined {
  const block = blockBody && macro.blockArg?.name;
  const nameOf = (node: Node | undefined): string | undefined =>
    node?.kind === "Var" || (node?.kind === "Call" && !node.obj && node.args.length === 0) ? node.name : undefined;
  const asksBlockFor = (node: Node, name: string): boolean =>
    node.kind === "Call" && node.name === name && block !== undefined && nameOf(node.obj) === block;
  const pastedBy = (exp: Node): Node | undefined =>
    (exp.kind === "Yield" && exp.exps.length === 0) || asksBlockFor(exp, "body")
      ? blockBody
      : args.get(nameOf(exp) ?? "");

  const tags = new Map<Span, Paste>();
  const tests = new Set<Node>();
  let isRead = false;
  walk(macro.body, (node) => {
    if (node.kind === "MacroExpression" && node.output && node.span) {
      const value = pastedBy(node.exp);
      if (value) tags.set(node.span, { value, isYielded: node.exp.kind === "Yield" });
      return !value;
    }
    // That there is a block, and which parameters it has, is as it was.
    if (node.kind === "MacroIf" && block !== undefined && nameOf(node.cond) === block) tests.add(node.cond);
    if (tests.has(node) || asksBlockFor(node, "args")) return false;
    const name = nameOf(node);
    if (name !== undefined && (name === block || args.has(name))) isRead = true;
    if (node.kind === "Yield" && blockBody) isRead = true;
    if (node.kind === "InstanceVar" ? node.name === "@caller" : node.kind === "Call" && node.name === "debug")
      isRead = true;
    return true;
  });
  return isRead ? undefined : tags;
}
