// preset: strict
export function witness() {
  const size = JSON.parse('"large"');
  enum Size { Own = Number(size) }
  Size.Own.toFixed();
}
