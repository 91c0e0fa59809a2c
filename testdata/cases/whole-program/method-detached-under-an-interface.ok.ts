// config: {public: []}
class Ruler {
  mark = 0;
  title(): string {
    return ["a", "b"][this.mark].trim();
  }
}
const label = { title: () => "a" };
export function witness(): boolean {
  const ruler = new Ruler();
  const shown: { title(): string } = label;
  return shown.title.call({ mark: 7 }) !== ruler.title();
}
