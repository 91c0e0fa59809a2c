export function show(names: string[]): string {
  const report = {
    get count() {
      return names.splice(0).length;
    },
  };
  if (names.length === 0) return "";
  return JSON.stringify(report) + structuredClone(report).count + names[0].length; // expect: bounds
}

export function witness(): boolean {
  return show(["a"]) === "?";
}
