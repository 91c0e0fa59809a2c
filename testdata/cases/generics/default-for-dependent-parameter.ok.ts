// preset: strict
function run<A extends { perform(value: any): string }>(action: A, value: Parameters<A["perform"]>[0] = null) {
  return action.perform(value);
}
export function witness() {
  run({ perform: () => "" });
  return run({ perform: (text: string) => text.trim() }, "a") === "";
}
