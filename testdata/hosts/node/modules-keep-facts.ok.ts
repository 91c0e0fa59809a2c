import { createHash } from "node:crypto";
import * as fs from "node:fs";
import os from "node:os";
import { join } from "node:path";
import { EventEmitter } from "node:events";

export function first(names: string[], events: EventEmitter): string {
  if (names.length === 0) return "";
  const folder = join(os.tmpdir(), new URL("file:///a").pathname, process.cwd());
  const digest = createHash("sha1").update(Buffer.from(folder)).digest("hex");
  console.assert(digest.length > 0);
  clearTimeout(setTimeout(() => names.pop(), 1).unref());
  if (!fs.existsSync(folder)) process.nextTick(() => names.pop());
  return names[0];
}

export function witness(): boolean {
  const names = ["a"];
  return first(names, new EventEmitter().on("missing", () => names.pop())) === undefined;
}
