export class Job {
  #label: string | undefined = "a";
  readonly done: Promise<number>;
  constructor(label: string | undefined) {
    this.done = this.started;
    this.#label = label;
  }
  get started(): Promise<number> {
    return this.#run();
  }
  async #run(): Promise<number> {
    if (this.#label === undefined) return 0;
    await null;
    return this.#label.length; // expect: narrowing
  }
}

export async function witness(): Promise<boolean> {
  return (await new Job(undefined).done) < 0;
}
