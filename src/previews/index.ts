// The previews: language proposals that expand to plain Crystal. Each is loaded only when it is asked for.
import { UsageError } from "../diagnostics/finding.js";
import { didYouMean } from "../diagnostics/suggest.js";
import type { Extension } from "../program/model/extension.js";

export { withPreviewNote } from "./hints.js";
export { leftoverWarnings } from "./leftovers.js";

export async function loadPreviews(names: readonly string[]): Promise<Extension[]> {
  const known = Object.keys(previews);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const advice = didYouMean(unknown, known) || ` The previews are ${known.join(", ")}.`;
    throw new UsageError(`There is no preview named '${unknown}'.${advice}`);
  }

  const chosen = Object.entries(previews).filter(([name]) => names.includes(name));
  const addsSyntax = chosen.some(([, preview]) => preview.addsSyntax);
  const dialect = addsSyntax ? (await import("./syntax/dialect.js")).previewDialect(new Set(names)) : undefined;
  return Promise.all(chosen.map(async ([, { load }]) => ({ ...(await load()).createPreview(), dialect })));
}

interface Preview {
  readonly addsSyntax: boolean;
  load(): Promise<{ createPreview(): Extension }>;
}

const previews: Readonly<Record<string, Preview>> = {
  "enum-overloads": { addsSyntax: true, load: () => import("./enum-overloads/index.js") },
  expressions: { addsSyntax: false, load: () => import("./expressions/index.js") },
  "annotation-classes": { addsSyntax: true, load: () => import("./annotation-classes/index.js") },
  "with-location": { addsSyntax: false, load: () => import("./with-location/index.js") },
};
