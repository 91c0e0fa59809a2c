// preset: application
type Order = "asc" | "desc";

export function title(text: string): string {
  return ((JSON.parse(text)?.title as string) ?? "").trim(); // expect: cast
}

export function author(text: string): string {
  const name = JSON.parse(text) as string; // expect: cast
  return name ? name.trim() : "nobody";
}

export function order(query: string): Order {
  return new URLSearchParams(query).get("order") as Order; // expect: cast
}

export function count(text: string): number {
  return JSON.parse(text) as number; // expect: cast
}

interface Post {
  id: number;
  draft?: boolean;
  tags?: string[];
}

export function post(text: string): Post {
  return JSON.parse(text) as Post; // expect: cast
}

export function firstDraft(posts: readonly Post[]): number {
  const draft = posts.find((each) => each.draft)!; // expect: nonnull
  return draft.id;
}

export function parseNumber(text: string): number {
  return text.length;
}

export function witness(): boolean {
  return title('{"title": 1}') === "";
}
