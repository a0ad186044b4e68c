// Writes what the published package needs beside its bundles.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Only the declarations that the library's entry leads to are kept. */
export function writeDeclarations(): void {
  const emitted = "dist/all-types";
  rmSync("dist/types", { recursive: true, force: true });
  // Type errors are for `npm run typecheck` to report.
  const args = ["node_modules/typescript/bin/tsc", "--project", "scripts/build/tsconfig.types.json", "--noCheck"];
  execFileSync(process.execPath, [...args, "--outDir", emitted], { stdio: "inherit" });
  const needed = new Set(["index.d.ts"]);
  for (const file of needed) {
    cpSync(join(emitted, file), join("dist/types", file));
    for (const [, name] of readFileSync(join(emitted, file), "utf8").matchAll(/"(\.[^"]+)\.js"/g)) {
      needed.add(join(dirname(file), `${name}.d.ts`));
    }
  }
  rmSync(emitted, { recursive: true });
}

/** The licence of each package that one of `inputs` belongs to. */
export function writeNotices(inputs: readonly string[]): void {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const licence = readdirSync(folder).find((file) => /^licen[sc]e/i.test(file));
    if (licence === undefined) throw new Error(`${name} is bundled, and has no licence file`);
    return `== ${name} ${version} ==\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", ["The bundles contain these packages.\n", ...notices].join("\n"));
}
