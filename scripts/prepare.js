// Builds the package when npm installs or packs it. Plain JavaScript, since the build's tools may be missing.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

function npm(...args) {
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: "inherit" });
}

// Without --install-links, npm would link the command to its temporary clone, and then delete the clone.
const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (fromGit && isGlobal === "true" && copies !== "true") {
  console.error("To install crystal-macro globally from a git URL, run: npm install --global --install-links URL");
  process.exit(1);
}

// For a global install, npm does not install the development packages first.
if (!existsSync("node_modules/tsx")) {
  npm("ci", "--global=false", "--prefix=.", "--include=dev", "--ignore-scripts", "--no-dry-run", "--no-audit");
}
npm("run", "build", "--", "--package");
