import type { nat } from "rsc-verify";
import { useState } from "react";
import { renderToString } from "react-dom/server";

function shown(count: nat): string {
  return "*".repeat(count);
}

export function Stars() {
  const [count, setCount] = useState<nat>(-1); // expect: refinement
  function fewer() {
    setCount(count - 1); // expect: refinement
  }
  const more = () => setCount((old) => old - 1); // expect: refinement
  return <p onClick={fewer} onDoubleClick={more}>{shown(count)}</p>;
}

export function witness(): boolean {
  return !renderToString(<Stars />);
}
