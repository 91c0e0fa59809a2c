// preset: strict
class Failure extends Error {
  tries = 0;
}

const shared: Readonly<Failure> = new Failure();

export function witness(): boolean {
  try {
    throw shared; // expect: immutability
  } catch (error) {
    if (error instanceof Failure) error.tries++;
  }
  return shared.tries > 0;
}
