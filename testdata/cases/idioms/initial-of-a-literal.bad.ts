export function initial(side: "left" | ""): string {
  return side[0].toUpperCase(); // expect: bounds
}
export function witness(): boolean {
  return initial("") !== "L";
}
