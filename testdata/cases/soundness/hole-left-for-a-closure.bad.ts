// preset: strict
export function reader(word: string) {
  const words = [word, word];
  delete words[1]; // expect: bounds
  return () => (words.length > 1 ? words[1].trim() : "");
}
export function witness() {
  reader("a")();
  return false;
}
