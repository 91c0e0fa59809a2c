export class Job {
  #label: string | undefined = "a";
  readonly done: Promise<number>;
  constructor(label: string | undefined) {
    this.#label = label;
    this.done = this.started;
  }
  get started(): Promise<number> {
    return this.#run();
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
