// preset: strict
type State = { status: "ready"; user: { name: string } } | { status: "loading"; user: { name?: string } };

function rename(state: State, names: string[]): State {
  return state.status === "loading" ? { ...state, user: { name: names[0] } } : state;
}

export function witness(): void {
  const state = rename({ status: "ready", user: { name: "" } }, []);
  if (state.status === "ready") state.user.name.trim();
}
