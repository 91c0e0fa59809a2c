// preset: strict
type State = { status: "ready"; user: { name: string } } | { status: "loading"; user: { name?: string } };

function rename(state: State, names: string[]): State {
  return state.status === "ready" ? { ...state, user: { name: names[0] } } : state; // expect: bounds
}

export function witness(): void {
  const state = rename({ status: "ready", user: { name: "" } }, []);
  if (state.status === "ready") state.user.name.trim();
}
