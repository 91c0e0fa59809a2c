// preset: strict
interface Outputs {
  readonly log: { put(item: string | number): number };
}

function greet(outputs: Outputs): number {
  return outputs.log.put(1);
}

export function start(outputs: { log: { put(item: string): number } }): number {
  return greet(outputs); // expect: variance
}

export function witness(): boolean {
  return start({ log: { put: (item) => item.trim().length } }) < 0;
}
