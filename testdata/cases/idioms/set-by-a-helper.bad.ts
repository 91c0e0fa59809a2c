export class Mailer {
  #queue: string[] | undefined;
  constructor(private readonly open: () => string[]) {}
  #connect(): void {
    if (this.#queue) return;
    this.#queue = [];
    this.open();
  }
  send(text: string): number {
    this.#connect();
    return this.#queue!.push(text); // expect: nonnull
  }
  close(): void { this.#queue = undefined; }
}
export function witness(): boolean {
  const mailer: Mailer = new Mailer(() => (mailer.close(), []));
  return mailer.send("a") !== 1;
}
