// Recognises an error that comes of using a preview while it is off, and names the flag.
import type { Finding } from "../diagnostics/finding.js";
import type { Program } from "../program/model/program.js";
import type { Span } from "../source/source.js";

export function withPreviewNote(program: Program, finding: Finding): Finding {
  const { span } = finding;
  if (!span) return finding;
  const fault = faultAt(span, finding);
  const hint = hints.find(
    ({ preview, fits }) => !program.extensions.some(({ name }) => name === preview) && fits(fault, program),
  );
  if (!hint) return finding;
  const message = `${hint.feature} is not Crystal yet. Turn it on with --preview ${hint.preview}.`;
  return { ...finding, notes: [...finding.notes, { message, span }] };
}

/** An error, and the text around the place that it points to. */
interface Fault {
  readonly code: string;
  readonly message: string;
  readonly before: string;
  readonly from: string;
}

interface Hint {
  readonly preview: string;
  readonly feature: string;
  fits(fault: Fault, program: Program): boolean;
}

const CONTEXT = 400;
const IN_PARAMETERS = /\bdef\s[^(\n]*\((?:[^()]|\([^()]*\))*\s[:|]\s+$/;

const hints: readonly Hint[] = [
  {
    preview: "enum-overloads",
    feature: "Restricting a parameter to an enum member, to 'true' or to 'false'",
    fits: ({ before, from }, program) =>
      IN_PARAMETERS.test(before) && (/^(true|false)\b/.test(from) || namesEnumMember(program, from)),
  },
  {
    preview: "expressions",
    feature: "Asking any node for its expressions",
    fits: (fault) => isUnknownMethod(fault, /^(body_)?expressions\b/),
  },
  {
    preview: "with-location",
    feature: "The method 'with_location'",
    fits: (fault) => isUnknownMethod(fault, /^with_location\b/),
  },
  {
    preview: "annotation-classes",
    feature: "An annotation that is also a class",
    fits: (fault) =>
      (isUnknownMethod(fault, /^build\b/) && fault.message.startsWith("Annotation ")) ||
      (/@\[\s*$/.test(fault.before) && /^(::)?Annotation\s*\]/.test(fault.from)) ||
      (fault.code === "syntax-error" && /(^|[\s;])annotation\s+[\w:]+(?:[\s;]|#.*\n)*$/.test(fault.before)),
  },
];

function faultAt({ source: { text }, start }: Span, { code, message }: Finding): Fault {
  return {
    code,
    message,
    before: text.slice(Math.max(0, start - CONTEXT), start),
    from: text.slice(start, start + CONTEXT),
  };
}

function isUnknownMethod({ code, from }: Fault, name: RegExp): boolean {
  return code === "unknown-macro-method" && name.test(from);
}

function namesEnumMember(program: Program, text: string): boolean {
  const [enumName, member] = /^[\w:]+/.exec(text)?.[0].split("::").slice(-2) ?? [];
  return [...program.declaredBy.values()].some(
    (type) => type.kind === "declared" && type.form === "enum" && type.name === enumName && type.names.has(member),
  );
}
