// preset: strict
import type { NEArray } from "rsc-verify";
import { Component } from "react";
import { renderToString } from "react-dom/server";

interface Props { names: NEArray<string> }

class First extends Component<Props> {
  static defaultProps: Props = { names: ["nobody"] };
  render() { return this.props.names[0].trim(); }
}

export function witness(): boolean {
  return !renderToString(<First />);
}
