// preset: strict
interface Draft { title: string | null; clear(): void }

const draft = {
  title: null as string | null,
  clear() {
    this.title = null;
  },
};

export function witness(): boolean {
  const page: Draft = { ...draft, title: "a" };
  page.clear();
  return page.title === "b";
}
