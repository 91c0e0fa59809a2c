// preset: strict
export function witness() {
  function parse() {}
  const mode = () => parse.mode.trim();
  mode(); // expect: init
  parse.mode = "a";
  mode();
  return false;
}
