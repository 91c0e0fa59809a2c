// preset: strict
function trimAll(box: { text: string | undefined }, change: () => void) {
  if (box.text === undefined) return;
  change();
  const out = [];
  out[out.length] = box.text; // expect: narrowing
  for (const text of out) text.trim();
}

export function witness() {
  const box: { text: string | undefined } = { text: "a" };
  trimAll(box, () => {
    box.text = undefined;
  });
  return false;
}
