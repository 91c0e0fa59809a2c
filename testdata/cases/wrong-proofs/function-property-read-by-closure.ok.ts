// preset: strict
export function witness() {
  function parse() {}
  const mode = () => parse.mode.trim();
  parse.mode = "a";
  mode();
  return false;
}
