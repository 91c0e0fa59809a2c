// preset: strict
function cut(text: string): string;
function cut(text: string, size: number): string[];
function cut(text: string, size?: number) {
  return size === undefined ? text : [text];
}
function run() {
  const whole: (text: string) => string = (text) => cut(text);
  ["a"].map(whole).forEach((text) => text.trim());
}
export function witness() {
  return run();
}
