// preset: strict
export function witness() {
  const size = JSON.parse('"large"');
  enum Size { Own = size } // expect: any
  Size.Own.toFixed();
}
