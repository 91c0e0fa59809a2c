// preset: strict
interface Names { next?: Names; all: () => string[] }
interface Slots { next?: Slots; all: () => (string | null)[] }

const names = ["a"];
const chain: Names = { all: () => [], next: { all: () => names } };

export function witness() {
  const slots: Slots = chain; // expect: variance
  slots.next?.all().push(null);
  names.forEach((name) => name.trim());
}
