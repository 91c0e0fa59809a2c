// preset: strict
export function witness() {
  const reply: { data: any } = { data: null };
  const { data: { id } } = reply; // expect: any
  void id;
}
