// preset: strict
const greet = Object.assign(() => "hello", { label: "greeting" });

function run(): boolean {
  const bound = greet.bind(null); // expect: variance
  return bound.label.trim() === "";
}
export function witness() {
  return run();
}
