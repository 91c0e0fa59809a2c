export class Jobs {
  #label: string | undefined;
  readonly done: Promise<number>[] = [];
  constructor(labels: (string | undefined)[]) {
    this.#label = labels.at(0);
    for (const label of labels) {
      void label;
      this.done.push(this.#run());
    }
  }
  async #run(): Promise<number> {
    if (this.#label === undefined) return 0;
    await null;
    return this.#label.length;
  }
}

export async function witness(): Promise<boolean> {
  return (await Promise.all(new Jobs(["a", undefined]).done)).length < 0;
}
