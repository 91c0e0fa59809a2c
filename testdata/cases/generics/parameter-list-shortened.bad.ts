// preset: strict
function wrap<F extends (...args: any[]) => any>(run: F) {
  return (...args: Parameters<F>): ReturnType<F> => {
    args.pop(); // expect: variance
    return run(...args);
  };
}

export const witness = () => void wrap((text: string) => text.trim())("a");
