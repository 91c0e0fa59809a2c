// Compiles rsc for this machine, when the package is packed or is installed from git.
"use strict";

const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { version } = require("../package.json");
const { bundledPath } = require("./binary.cjs");

const flags = `-s -w -X github.com/rsc-verify/rsc/internal/cli.Version=${version}`;
// npm compiles in a temporary clone. With -trimpath, that shares Go's build cache with the Makefile.
const { error, status } = spawnSync("go", ["build", "-trimpath", "-ldflags", flags, "-o", bundledPath, "./cmd/rsc"], {
  cwd: path.dirname(__dirname),
  env: { ...process.env, CGO_ENABLED: "0" },
  stdio: "inherit",
});
if (error) console.error(`rsc-verify is compiled with Go 1.26 or later (https://go.dev/dl/): ${error.message}`);
process.exitCode = status ?? 1;
