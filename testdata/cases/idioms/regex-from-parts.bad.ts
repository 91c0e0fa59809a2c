const UNITS = ["px", "em", ")|(?:%"];
const DIGITS = 3;
const LENGTH = new RegExp(String.raw`^(\d{1,${DIGITS}})(${UNITS.join("|")})$`);

export function amount(text: string): string {
  const found = RegExp(LENGTH).exec(text);
  return found ? found[1].trim() : ""; // expect: bounds
}

export function witness(): boolean {
  return amount("%") !== "";
}
