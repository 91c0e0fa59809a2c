import type { IArray, nat } from "rsc-verify";
import { useCallback, useState } from "react";
import { renderToString } from "react-dom/server";

export function Last() {
  const [more, setMore] = useState(false);
  const names: IArray<string> = more ? ["a", "b"] : ["a"];
  const at = useCallback((i: nat) => (i < names.length ? names[i].trim() : "?"), []);
  if (!more) setMore(true);
  return at(names.length - 1);
}

export function witness(): boolean {
  return !renderToString(<Last />);
}
