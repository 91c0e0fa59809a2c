export function initial(side: "left" | "right"): string {
  return side[0].toUpperCase();
}
export function witness(): boolean {
  return initial("left") !== "L";
}
