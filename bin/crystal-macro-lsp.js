#!/usr/bin/env node
// `crystal-macro lsp`, for an editor that takes the name of one executable.
process.argv.splice(2, 0, "lsp");
require("../dist/lib/launch.cjs");
