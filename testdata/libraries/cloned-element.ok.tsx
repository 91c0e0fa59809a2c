// preset: strict
import type { NEArray } from "rsc-verify";
import { cloneElement } from "react";
import { renderToString } from "react-dom/server";

function First({ names }: { names: NEArray<string>; title?: string }) {
  return names[0].trim();
}

function Page() {
  return cloneElement(<First names={["Ann"]} />, { title: "Top" });
}

export function witness(): boolean {
  return !renderToString(<Page />);
}
