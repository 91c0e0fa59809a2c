// preset: strict
export function witness() {
  const options: { port: number; host?: string } = { port: 1 };
  Object.seal(options);
  options.port = 2;
}
