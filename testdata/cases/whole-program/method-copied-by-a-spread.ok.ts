// config: {public: []}
class Ruler {
  mark = 0;
  heading(): string {
    return ["a", "b"][this.mark].trim();
  }
}
export function witness(): boolean {
  const ruler = new Ruler();
  const copy = { ...ruler, heading: () => "a" };
  return copy.heading() !== ruler.heading();
}
