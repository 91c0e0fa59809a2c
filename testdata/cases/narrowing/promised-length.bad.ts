import type { NEArray } from "rsc-verify";

async function filled(names: string[]): Promise<NEArray<string>> {
  names.push("a");
  return names;
}

export async function witness(): Promise<boolean> {
  const names: string[] = [];
  const pending = filled(names);
  names.pop();
  const result = await pending;
  return result[0].trim() === "b"; // expect: bounds
}
