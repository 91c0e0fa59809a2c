// preset: strict
namespace Cursor {
  export let at: number = 0;
}

function reset(cursor: { at: number }) {
  cursor.at = 5;
}

export function witness() {
  reset(Cursor);
  
}
