// Keeps out of the command line's start what few runs need.
import { basename, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

/** Gives the previews' parser, which is as large as Crystal's, a file of its own beside the bundle. */
export function separateGrammar(outdir: string, options: BuildOptions): Plugin {
  return {
    name: "separate-grammar",
    setup({ onResolve }): void {
      onResolve({ filter: /previews\.generated\.js$/ }, async ({ path, resolveDir }) => {
        const name = `${basename(path, ".js")}.cjs`;
        const contents = `module.exports = require(${JSON.stringify(resolve(resolveDir, path))}).default;`;
        await build({ ...options, stdin: { contents, resolveDir }, outfile: `${outdir}/${name}` });
        return { path: `./${name}`, external: true };
      });
    },
  };
}

/** Commander loads this module of Node's, and with it the network's, for subcommands of a kind that we do not have. */
export const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "lazy" } : undefined,
    );
    onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'module.exports = new Proxy({}, { get: (_, name) => require("child_process")[name] });',
    }));
  },
};
