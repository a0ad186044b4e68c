// Tells one build of this tool from another, so that none reads what another has cached.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The build puts it in. It is absent when the sources are run as they are. */
declare const BUILD_IDENTITY: string | undefined;

export const buildIdentity: string = typeof BUILD_IDENTITY === "string" ? BUILD_IDENTITY : hashOfSources();

function hashOfSources(): string {
  const { createHash }: typeof import("node:crypto") = createRequire(import.meta.url)("node:crypto");
  const folder = fileURLToPath(new URL("..", import.meta.url));
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => /\.[jt]s$/.test(name));
  const hash = createHash("sha256");
  for (const name of names.sort()) hash.update(name).update(readFileSync(join(folder, name)));
  return hash.digest("hex").slice(0, 16);
}
