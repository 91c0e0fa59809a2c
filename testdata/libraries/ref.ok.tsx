import type { nat, pos } from "rsc-verify";
import { useMemo, useReducer, useRef, useState } from "react";
import { renderToString } from "react-dom/server";

function shown(count: nat): string {
  return "*".repeat(count);
}

export function Renders() {
  const renders = useRef<nat>(0);
  const last = useRef<pos | null>(null);
  const [limit] = useState<pos>();
  const [clicks, click] = useReducer<nat, []>((n) => n + 1, 0);
  const twice = useMemo(() => clicks * 2, [clicks]);
  renders.current++;
  return <p onClick={click}>{shown(renders.current + twice + (last.current ?? limit ?? 1) - 1)}</p>;
}

export function witness(): boolean {
  return !renderToString(<Renders />);
}
