// preset: strict
function wrap<F extends (...args: any[]) => any>(run: F) {
  return (...args: Parameters<F>): ReturnType<F> => {
    args.at(-1);
    return run(...args);
  };
}

export const witness = () => void wrap((text: string) => text.trim())("a");
