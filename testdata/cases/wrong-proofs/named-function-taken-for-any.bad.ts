// preset: strict
const shout = (text: string) => text.toUpperCase();
function run() {
  const listener: (event: any) => void = shout; // expect: any
  listener(1);
}
export function witness() {
  return run();
}
