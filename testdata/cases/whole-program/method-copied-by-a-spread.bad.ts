// config: {public: []}
class Ruler {
  mark = 0;
  heading = function (this: Ruler): string {
    return ["a", "b"][this.mark].trim(); // expect: bounds
  }
}
export function witness(): boolean {
  const ruler = new Ruler();
  const copy = { ...ruler, mark: 7 };
  return copy.heading() !== ruler.heading();
}
