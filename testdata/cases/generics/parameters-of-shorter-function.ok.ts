// preset: strict
function traced<F extends (text: string) => void>(run: F) {
  return (...args: Parameters<F>) => void args[0].trim();
}

export const witness = () => traced((text: string) => {})("a");
