// preset: strict
namespace Cursor {
  export const at: number = 0;
}

function reset(cursor: { at: number }) {
  cursor.at = 5;
}

export function witness() {
  reset(Cursor); // expect: immutability
  ["a"][Cursor.at].trim();
}
