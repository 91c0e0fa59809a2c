export function camel(text: string): string {
  return text.replace(/-\w?/g, (match) => match[1].toUpperCase()); // expect: bounds
}
export function initials(text: string): string[] {
  return (text.match(/\w*/g) ?? []).map((word) => word[0].toUpperCase()); // expect: bounds
}
export function witness(): boolean {
  return camel("a-b-") + initials("a b").join("") !== "aB-AB";
}
