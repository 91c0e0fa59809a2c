export class Loader {
  private state: "idle" | "ready" = "idle";
  private data: string | undefined;
  async load(source: Promise<string>): Promise<void> {
    this.state = "ready";
    this.data = await source;
    
  }
  size(): number {
    return this.state === "ready" ? this.data!.length : 0; // expect: nonnull
  }
}
export function witness(): boolean {
  const loader = new Loader();
  void loader.load(Promise.resolve("a"));
  return loader.size() !== 0;
}
