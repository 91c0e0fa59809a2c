import type { Refined, pos } from "rsc-verify";

declare function either<T>(first: T, second: T): T;
declare function attempt<T>(run: () => T, fallback: T): T;

type Path = Refined<string, "v.startsWith('/')">;

export function home(own: Path): Path {
  return either(own, "/");
}

export function port(base: pos): pos {
  return attempt(() => base + 1, 80);
}

export function witness(): boolean {
  Object.assign(globalThis, { either: (_: string, b: string) => b, attempt: (run: () => number) => run() });
  return home("/a") === "~" && port(1) < 1;
}
