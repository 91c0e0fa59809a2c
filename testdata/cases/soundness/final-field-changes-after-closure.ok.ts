export class Job {
  #label: string | undefined = "a";
  readonly done: Promise<number>;
  constructor(label: string | undefined) {
    const start = () => this.#run();
    this.#label = label;
    this.done = start();
  }
  async #run(): Promise<number> {
    if (this.#label === undefined) return 0;
    await null;
    return this.#label.length;
  }
}

export async function witness(): Promise<boolean> {
  return (await new Job(undefined).done) < 0;
}
