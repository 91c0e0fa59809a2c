export function show(names: string[]): string {
  const report = {
    rows: [
      {
        get count() {
          return names.splice(0).length;
        },
      },
    ],
  };
  if (names.length === 0) return "";
  return JSON.stringify(report) + structuredClone(report).rows.length + names[0].length; // expect: bounds
}

export function witness(): boolean {
  return show(["a"]) === "?";
}
