// preset: strict
import type { nat } from "rsc-verify";
import { Component } from "react";
import { renderToString } from "react-dom/server";

interface State { stars: nat }

class Rating extends Component<object, State> {
  state: State = { stars: 0 };
  static getDerivedStateFromProps() { return { stars: -1 }; } // expect: refinement
  render() { return "*".repeat(this.state.stars); }
}

export function witness(): boolean {
  return !renderToString(<Rating />);
}
