// Node's world. Every path lies in a temporary folder, and the only command is Node's own.

const fs = require("node:fs");
const paths = require("node:path");

const folder = fs.mkdtempSync(paths.join(require("node:os").tmpdir(), "rsc-audit-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
// The calls are random, so many of their promises reject.
process.on("unhandledRejection", () => {});
process.removeAllListeners("warning");
const emit = process.emit;
process.emit = function (type, ...args) {
  ran.push(`a listener for ${String(type)}`);
  return emit.call(this, type, ...args);
};

let made = 0;
const newPath = () => paths.join(folder, String(made++));
/** @type {(make: (path: string) => void) => () => string} */
const pathOf = (make) => () => {
  const path = newPath();
  make(path);
  return path;
};
const filePath = pathOf((path) => fs.writeFileSync(path, "abcd"));
const buffer = () => Buffer.from(bytes());
const descriptor = fs.openSync(filePath(), "r+");

/** The objects whose properties are watched in every call, besides its operands. */
const watched = () => [process.env]; // oxlint-disable-line no-unused-vars -- probe.cjs is appended, and calls it
/** Restores the world before a call. */
const reset = () => {}; // oxlint-disable-line no-unused-vars -- as above
/** Waits for the callbacks that calls have left behind. */
const settle = () => new Promise((resolve) => setTimeout(resolve, 20)); // oxlint-disable-line no-unused-vars -- as above

for (const name of ["timers", "path", "os", "fs", "fs/promises", "crypto", "url", "util", "zlib", "child_process"]) RECEIVERS[name] = () => require(`node:${name}`);
Object.assign(RECEIVERS, {
  assert: () => ({ ...require("node:assert"), assert: require("node:assert") }),
  PlatformPath: () => pick([paths.posix, paths.win32]),
  Process: () => process,
  HRTime: () => process.hrtime,
  Timeout: () => setTimeout(() => {}),
  Immediate: () => setImmediate(() => {}),
  Buffer: buffer,
  StatsBase: () => fs.statSync(folder),
  Dirent: () => fs.readdirSync(folder, { withFileTypes: true })[0],
  Hash: () => require("node:crypto").createHash("sha1"),
  Hmac: () => require("node:crypto").createHmac("sha1", "a"),
});

const pathText = () => pick(["", "a", ".", "/", "a/b.c", "../a/", "C:\\a", ".a"]);
Object.assign(ARGUMENTS, {
  timer: () => setTimeout(() => {}),
  since: () => undefined,
  encoding: () => pick([undefined, "hex", "utf8"]),
  path: filePath,
  target: newPath,
  prefix: newPath,
  file: () => descriptor,
  flags: () => "r",
  mode: () => undefined,
  data: () => pick(["a", buffer()]),
  buffer,
  other: buffer,
  algorithm: () => "sha1",
  digest: () => "sha1",
  password: text,
  salt: text,
  domain: () => "a.example",
  url: () => "file:///a",
  message: () => undefined,
  command: () => `"${process.execPath}" --version`,
  args: () => ["--version"],
  "child_process.file": () => process.execPath,
  "closeSync.file": () => fs.openSync(filePath(), "r"),
  "openSync.path": () => folder,
  "symlinkSync.type": () => undefined,
  "symlink.type": () => undefined,
  "Buffer.value": () => pick([0, 128, "", "a", buffer()]),
  "copy.target": buffer,
  "BufferConstructor.source": () => pick(["ab", [1, 2], new ArrayBuffer(8)]),
  "BufferConstructor.list": () => pick([[], [buffer()], [buffer(), buffer()]]),
  "isEncoding.name": text,
  "format.parts": () => paths.parse(pathText()),
  "toJSON.value": plain,
  "writeSync.data": buffer,
  "scryptSync.options": () => ({ N: 2 }),
});
for (const name of ["compare.a", "compare.b", "timingSafeEqual.a", "timingSafeEqual.b"]) ARGUMENTS[name] = buffer;
for (const name of ["mkdirSync", "mkdir", "symlinkSync", "symlink"]) ARGUMENTS[`${name}.path`] = newPath;
for (const name of ["readdirSync", "readdir", "rmdirSync", "rmdir"]) ARGUMENTS[`${name}.path`] = pathOf(fs.mkdirSync);
for (const name of ["readlinkSync", "readlink"]) ARGUMENTS[`${name}.path`] = pathOf((path) => fs.symlinkSync(folder, path));
for (const name of ["chmodSync", "chmod"]) ARGUMENTS[`${name}.mode`] = () => 0o600;
for (const name of ["writeBigInt64LE", "writeBigInt64BE", "writeBigUInt64LE", "writeBigUInt64BE"]) ARGUMENTS[`${name}.x`] = () => 1n;
for (const owner of ["path", "PlatformPath"]) {
  for (const name of ["parts", "text", "suffix", "start", "end"]) ARGUMENTS[`${owner}.${name}`] = pathText;
}
for (const [reader, writer] of Object.entries({ gunzip: "gzip", inflate: "deflate", inflateRaw: "deflateRaw", brotliDecompress: "brotliCompress" })) {
  ARGUMENTS[`${reader}Sync.data`] = () => require("node:zlib")[`${writer}Sync`]("a");
}
