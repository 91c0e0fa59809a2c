import type { nat } from "rsc-verify";
import { type Dispatch, type SetStateAction, useCallback, useEffect, useState } from "react";
import { renderToString } from "react-dom/server";

function Reset({ onReset }: { onReset: (to: nat) => void }) {
  return <button onClick={() => onReset(0)} />;
}

function More({ set }: { set: Dispatch<SetStateAction<nat>> }) {
  return <button onClick={() => set((old) => old + 1)} />;
}

function settle(count: number, set: (to: nat) => void): void {
  if (count === 1) set(0);
}

export function Stars() {
  const [count, setCount] = useState<nat>(() => 1);
  const clear = useCallback(() => setCount(0), [setCount]);
  useEffect(clear, [clear]);
  settle(count, setCount);
  return <p>{"*".repeat(count)}<Reset onReset={setCount} /><More set={setCount} /></p>;
}

export function witness(): boolean {
  return !renderToString(<Stars />);
}
