// Compiles rsc for this machine and gathers its notices, when the package is packed or is installed from git.
"use strict";

const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { version } = require("../package.json");
const { bundledPath } = require("./binary.cjs");

/**
 * @param {string} command
 * @param {string[]} args
 */
function go(command, ...args) {
  // npm compiles in a temporary clone. With -trimpath, that shares Go's build cache with the Makefile.
  const { error, status } = spawnSync("go", [command, "-trimpath", ...args], {
    cwd: path.dirname(__dirname),
    env: { ...process.env, CGO_ENABLED: "0" },
    stdio: "inherit",
  });
  if (error) console.error(`rsc-verify is compiled with Go 1.26 or later (https://go.dev/dl/): ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

go("build", "-ldflags", `-s -w -X github.com/rsc-verify/rsc/internal/cli.Version=${version}`, "-o", bundledPath, "./cmd/rsc");
go("run", "./tools/notices", "THIRD_PARTY_NOTICES.txt");
