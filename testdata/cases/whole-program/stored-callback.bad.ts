// config: {public: []}
export class Feed {
  constructor(private readonly onRead: (rows: string[]) => void) {}
  head(rows: string[]): string {
    if (rows.length === 0) return "";
    this.onRead(rows);
    return rows[0].trim(); // expect: bounds
  }
}
let reads = 0;
const feeds = [new Feed(() => { reads++; }), new Feed((rows) => { rows.pop(); })];
export function witness(): boolean {
  return feeds.some((feed) => feed.head("a".split(",").filter(Boolean)) !== "a");
}
