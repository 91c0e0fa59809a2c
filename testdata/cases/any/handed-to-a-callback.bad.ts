// preset: strict
interface Feed<T> {
  each(visit: (item: T) => void): void;
}

function trimAll(feed: Feed<any>): void {
  const texts: Feed<string> = feed; // expect: any
  texts.each((text) => text.trim());
}

export function witness(): void {
  trimAll({ each: (visit) => visit(1) });
}
