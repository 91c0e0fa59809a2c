import type { NEArray } from "rsc-verify";

function filled(): NEArray<string> {
  const names = ["a"];
  try {
    return names;
  } finally {
    names.push("b");
  }
}

export function witness(): boolean {
  return filled()[0].length < 0;
}
