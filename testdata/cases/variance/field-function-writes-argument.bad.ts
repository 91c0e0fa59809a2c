// preset: strict
class Step {
  run = (_: string[]): void => {};
}

class Ending extends Step {
  override run = (names: (string | null)[]): void => void names.push(null); // expect: variance
}

export function witness(): boolean {
  const step: Step = new Ending(), names = ["Ann"];
  step.run(names);
  return names.some((name) => name === null);
}
