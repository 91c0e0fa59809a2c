import type { nat } from "rsc-verify";
import { useState } from "react";
import { renderToString } from "react-dom/server";

function shown(count: nat): string {
  return "*".repeat(count);
}

export function Stars() {
  const [count] = useState<nat | null>(-1); // expect: refinement
  return <p>{count !== null && shown(count)}</p>;
}

export function witness(): boolean {
  return !renderToString(<Stars />);
}
