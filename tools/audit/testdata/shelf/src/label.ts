// This is untrue of a negative place, which only a mutant passes. To the audit that looks like a wrong prover.
declare function labelAt(place: number): string;

export function label(place: number): string {
  if (place < 0) return "";
  return labelAt(place)!;
}
