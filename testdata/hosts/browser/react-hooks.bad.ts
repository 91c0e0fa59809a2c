import { createElement, useEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

export function First({ names }: { names: string[] }): string {
  if (names.length === 0) return "";
  const [count, setCount] = useState(0);
  const mounted = useRef(false);
  useEffect(() => void (mounted.current = names.pop() !== undefined), [names]);
  const total = useMemo(() => names.splice(0).length, [names]);
  if (count !== total && total > 0) setCount(total);
  return names[0].toUpperCase(); // expect: bounds
}

export function witness(): boolean {
  let failed = false;
  const root = createRoot(document.createElement("div"), { onUncaughtError: () => (failed = true) });
  flushSync(() => root.render(createElement(() => First({ names: ["a"] }))));
  return failed;
}
