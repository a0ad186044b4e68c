// Prints docs/macro-methods.md, from the tables that the interpreter itself uses.
import { COMMON_METHODS } from "../src/macro/methods/common.js";
import { METHOD_GROUPS } from "../src/macro/methods/groups.js";
import { TOP_LEVEL_METHODS } from "../src/macro/methods/top-level.js";
import { type MethodGroup, signatureOf } from "../src/macro/run/method-table.js";

const introduction = `<!-- Made by \`npm run docs:macro-methods\` from src/macro/methods/. -->
# Macro methods

These are the methods that code inside \`{{ }}\` and \`{% %}\` can call. They are those of Crystal 1.21, with any standard
library. A kind of node has the methods of every node, and those under each heading that names it.

In a signature, square brackets hold what may be left out, and \`{ |item| }\` is a block. An identifier is a \`MacroId\`:
text that is pasted without quotes. A \`Nop\` stands for a part that is not there; like nil, it is false in a condition.

Besides methods, macro code has \`is_a?\` with the kinds below, \`sizeof\`, \`alignof\`, \`@type\`, \`@top_level\`, \`@def\` and
\`@caller\`. [Limits](limits.md) bound its steps and the size of its values.
[Differences](differences.md) lists where they depart from the compiler's.
`;

const groups: readonly MethodGroup[] = [
  { title: "Top level", methods: TOP_LEVEL_METHODS },
  { title: "Every node", methods: COMMON_METHODS },
  ...METHOD_GROUPS,
];

const sections = groups.map(({ title, methods }) => {
  const rows = Object.entries(methods).map(([name, method]) => {
    const signature = signatureOf(name, method);
    const cells = [signature.includes("`") ? `\`\` ${signature} \`\`` : `\`${signature}\``, method.summary];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  });
  return `## ${title}\n\n| Method | Result |\n|---|---|\n${rows.join("\n")}\n`;
});
process.stdout.write([introduction, ...sections].join("\n"));
