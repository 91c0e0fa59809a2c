// preset: strict
interface Feed<T> {
  each(visit: (item: T) => void): void;
}

function trimAll(feed: Feed<string>): void {
  const texts: Feed<string> = feed;
  texts.each((text) => text.trim());
}

export function witness(): void {
  trimAll({ each: (visit) => visit("a") });
}
