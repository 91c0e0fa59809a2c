import type { Refined } from "rsc-verify";

export function rooted(path: string): Refined<string, "v.startsWith('/')"> {
  return path.startsWith("/") ? path : "/";
}

export function witness(): boolean {
  return !rooted("a/").startsWith("/");
}
