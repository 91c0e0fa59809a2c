// preset: strict
export function day(date: Date): string {
  return date.toJSON().slice(0, 10); // expect: variance
}
export function witness() {
  day(new Date("never"));
  return false;
}
