// preset: strict
const show = <T extends {}>(value: T) => value.toString();
function describe(data: any) {
  if (typeof data !== "string") return "";
  return show(data);
}

export function witness() {
  describe(null);
  return false;
}
