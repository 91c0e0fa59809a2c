import type { IArray } from "rsc-verify";
import { useMemo, useState } from "react";
import { renderToString } from "react-dom/server";

export function Last() {
  const [names, setNames] = useState<IArray<string>>(["a", "b"]);
  const last = useMemo(() => names.length - 1, []);
  if (names.length > 1) setNames(["a"]);
  return last >= 0 && last < names.length ? names[last].trim() : "";
}

export function witness(): boolean {
  return renderToString(<Last />) !== "";
}
