// preset: strict
function wrap<F extends (...args: any[]) => any>(run: F) {
  return (...args: Parameters<F>): ReturnType<F> => run(...args) || "none"; // expect: any
}

export const witness = () => void wrap((text: string) => text.length)("").toFixed();
