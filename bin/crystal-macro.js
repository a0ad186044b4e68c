#!/usr/bin/env node
// The executable. It is CommonJS, as bin/package.json says, because Node starts that sooner than a module.
require("../dist/lib/launch.cjs");
