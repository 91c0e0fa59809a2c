// preset: strict
export function witness() {
  new CustomEvent<string>("saved").detail.trim(); // expect: variance
}
