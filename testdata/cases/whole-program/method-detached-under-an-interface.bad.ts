// config: {public: []}
class Ruler {
  mark = 0;
  legend(): string {
    return ["a", "b"][this.mark].trim(); // expect: bounds
  }
}
const label = { legend: () => "a" };
export function witness(): boolean {
  const ruler = new Ruler();
  const shown: { legend(): string } = ruler;
  return shown.legend.call({ mark: 7 }) !== ruler.legend();
}
