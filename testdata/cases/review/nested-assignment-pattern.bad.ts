// preset: strict
export function witness() {
  const reply: { items: string[] } = { items: [] };
  let first = "";
  ({ items: [first] } = reply); // expect: bounds
  first.trim();
}
