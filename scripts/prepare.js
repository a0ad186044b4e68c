// Builds the package when npm installs or packs it. Plain JavaScript, since the build's tools may be missing.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

function npm(...args) {
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: "inherit" });
}

// For a global install from a git URL, npm does not install the development packages first.
if (!existsSync("node_modules/tsx")) {
  npm("ci", "--global=false", "--prefix=.", "--include=dev", "--ignore-scripts", "--no-dry-run", "--no-audit");
}
npm("run", "build", "--", "--package");
