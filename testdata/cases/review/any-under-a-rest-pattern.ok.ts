// preset: strict
function copy(data: any) {
  if (data === null || data === undefined) return {};
  const { ...rest } = data;
  return rest;
}

export function witness() {
  copy(null);
  return false;
}
