// preset: strict
const show = <T extends {}>(value: T) => value.toString();
function describe(data: any) {

  return show(data); // expect: any
}

export function witness() {
  describe(null);
  return false;
}
