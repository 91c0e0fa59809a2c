// preset: strict
class Logged extends Map<string, string> {
  keysSeen: string[] = [];
  override set(key: string, value: string) { this.keysSeen.push(key); return super.set(key, value); }
}
export function witness() {
  new Logged();
  return false;
}
