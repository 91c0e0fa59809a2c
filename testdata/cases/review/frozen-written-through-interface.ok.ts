// preset: strict
class Counter {
  count = 0;
  tick() {
    return this.count;
  }
}

function run(clock: { tick(): void }) {
  clock.tick();
}

const ZERO = Object.freeze(new Counter());

export const witness = () => run(ZERO);
