import type { nat } from "rsc-verify";
import { useState } from "react";
import { renderToString } from "react-dom/server";

function shown(count: nat): string {
  return "*".repeat(count);
}

export function Stars() {
  const [count, setCount] = useState<nat>(0);
  function fewer() {
    if (count > 0) setCount(count - 1);
  }
  const more = () => setCount((old) => old + 1);
  return <p onClick={fewer} onDoubleClick={more}>{shown(count)}</p>;
}

export function witness(): boolean {
  return !renderToString(<Stars />);
}
