// preset: strict
export function witness() {
  const reply: { data: { id: number } } = { data: { id: 1 } };
  const { data: { id } } = reply;
  void id;
}
