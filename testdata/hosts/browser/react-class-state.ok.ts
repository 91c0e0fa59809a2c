import { Component, createElement, createRef } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

export class Picker extends Component<object, { picked: string | null }> {
  override state: { picked: string | null } = { picked: "a" };

  take(): string {
    if (this.state.picked === null) return "";
    this.setState({ picked: null });
    return this.state.picked!;
  }

  override render(): null {
    return null;
  }
}

export function witness(): boolean {
  const ref = createRef<Picker>();
  flushSync(() => createRoot(document.createElement("div")).render(createElement(Picker, { ref })));
  return ref.current?.take() !== "a";
}
