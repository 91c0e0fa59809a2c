// preset: strict
const names = ["Ann"];
const open = () => () => [...names];
function run() {
  const source: () => () => (string | null)[] = open;
  source()().push(null);
  names.forEach((name) => name.trim());
}
export function witness() {
  return run();
}
