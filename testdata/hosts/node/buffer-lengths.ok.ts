import { randomBytes, randomInt } from "node:crypto";

export function pick(names: readonly string[]): string {
  const header = Buffer.alloc(4);
  const [salt, widths] = [randomBytes(2), new Uint8Array(256)];
  if (names.length === 0) return "";
  const name = names[randomInt(names.length)];
  return name + (widths[header.readUInt8(0)] + salt[1] + header[3]);
}

export function witness(): boolean {
  return pick(["a"]) === "aNaN";
}
