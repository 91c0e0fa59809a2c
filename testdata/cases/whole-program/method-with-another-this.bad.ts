// config: {public: []}
class Ruler {
  mark = 0;
  caption(): string {
    return ["a", "b"][this.mark].trim(); // expect: bounds
  }
}
export function witness(): boolean {
  const ruler = new Ruler();
  return ruler.caption.call({ mark: 7, caption: () => "" }) !== "a";
}
