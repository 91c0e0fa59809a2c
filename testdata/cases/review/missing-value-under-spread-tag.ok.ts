// preset: strict
type State = { status: "ready"; user: string } | { status: "loading"; user?: string };
function next(state: State, users: string[]): State {
  return state.status === "loading" ? { ...state, user: users[0] } : state;
}
export function witness() {
  const state = next({ status: "ready", user: "" }, []);
  return state.status === "ready" && state.user.trim() === "a";
}
