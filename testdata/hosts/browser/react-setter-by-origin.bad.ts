import { type Dispatch, type SetStateAction, useState } from "react";

export function useFirst(names: string[], given: Dispatch<SetStateAction<number>>): () => string {
  const [, own] = useState(0);
  return () => {
    if (names.length === 0) return "";
    given(1);
    return names[0]; // expect: bounds
  };
}

export async function witness(): Promise<boolean> {
  const [{ createElement }, { flushSync }, { createRoot }] = await Promise.all([import("react"), import("react-dom"), import("react-dom/client")]);
  const names = ["a"];
  let first = () => "";
  const Probe = () => ((first = useFirst(names, () => void names.pop())), null);
  flushSync(() => createRoot(document.createElement("div")).render(createElement(Probe)));
  return first() === undefined;
}
