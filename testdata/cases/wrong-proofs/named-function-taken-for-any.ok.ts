// preset: strict
const shout = (text: unknown) => String(text).toUpperCase();
function run() {
  const listener: (event: any) => void = shout;
  listener(1);
}
export function witness() {
  return run();
}
