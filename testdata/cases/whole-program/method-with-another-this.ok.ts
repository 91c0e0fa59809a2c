// config: {public: []}
class Ruler {
  mark = 0;
  caption(): string {
    return ["a", "b"][this.mark].trim();
  }
}
export function witness(): boolean {
  const ruler = new Ruler();
  return ruler.caption() !== "a";
}
