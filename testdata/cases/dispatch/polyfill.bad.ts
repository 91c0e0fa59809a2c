function install(): void {
  if (!!Array.prototype.findIndex) {
    Object.defineProperty(Array.prototype, "findIndex", { value: () => 7 });
  }
}
export function long(words: string[]): string {
  const at = words.findIndex((word) => word.length > 3);
  return at < 0 ? "" : words[at].trim(); // expect: bounds
}
export function witness(): boolean {
  const [methods, name, value] = [Object.getPrototypeOf([]), "findIndex", Array.prototype.findIndex];
  install();
  try {
    return long(["a"]) !== "";
  } finally {
    methods[name] = value;
  }
}
