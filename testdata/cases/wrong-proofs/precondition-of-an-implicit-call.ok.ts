class Path {
  parts: string[] = [];
  /*@ requires len(this.parts) > 0 */
  head(): string {
    return this.parts[0].trim();
  }
}
export function witness(): boolean {
  return `${new Path()}` === "";
}
