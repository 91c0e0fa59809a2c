export function follow(button: HTMLButtonElement, show: (pressed: HTMLElement) => void): void {
  button.onclick = async (event) => {
    show(event.currentTarget as HTMLElement);
  };
}

export async function witness(): Promise<boolean> {
  const button = document.createElement("button");
  const shown = new Promise((resolve) => follow(button, resolve));
  button.appendChild(document.createElement("span")).click();
  return (await shown) !== button;
}
