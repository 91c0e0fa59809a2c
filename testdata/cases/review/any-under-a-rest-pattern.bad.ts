// preset: strict
function copy(data: any) {

  const { ...rest } = data; // expect: any
  return rest;
}

export function witness() {
  copy(null);
  return false;
}
