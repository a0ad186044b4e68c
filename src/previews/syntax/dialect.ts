// The parser for the previews that add syntax. They share one compiled grammar, and what is off is refused here.
import { declarationBuilds } from "../../syntax/parse/build/declarations.js";
import { scalarBuilds } from "../../syntax/parse/build/scalars.js";
import { createDialect, type Dialect } from "../../syntax/parse/dialect.js";
import grammar from "./previews.generated.js";

export function previewDialect(enabled: ReadonlySet<string>): Dialect {
  return createDialect(grammar, {
    BoolRestriction(tree, part) {
      if (!enabled.has("enum-overloads")) throw tree.error(`Expected a type, but found '${tree.text(part)}'`, part);
      return scalarBuilds.BoolLiteral(tree, part);
    },
    AnnotationClass(tree, part) {
      if (enabled.has("annotation-classes")) return declarationBuilds.ClassDef(tree, part);
      const [statement] = tree.children(tree.last(part));
      throw tree.error("Expected 'end': an annotation has no body", tree.firstWord(statement));
    },
  });
}
