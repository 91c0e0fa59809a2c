import type { Refined } from "rsc-verify";

export function rooted(path: string): Refined<string, "v.startsWith('/')"> {
  return path.startsWith("/", 1) ? path : "/"; // expect: refinement
}

export function witness(): boolean {
  return !rooted("a/").startsWith("/");
}
