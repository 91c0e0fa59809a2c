// preset: strict
function head(xs: string[]) {
  const label = {
    toString() {

      return "";
    },
  };
  if (xs.length === 0) return "";
  String.raw`${label}`;
  return xs[0].trim();
}

export function witness() {
  head(["a"]);
  return false;
}
