export function textOf(file: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.addEventListener("load", (event) => event.target?.readAsText(file), { once: true });
    reader.addEventListener("load", () => resolve(reader.result as string)); // expect: cast
    reader.readAsText(file);
  });
}

export async function witness(): Promise<boolean> {
  return (await textOf(new Blob(["a"]))) !== "a";
}
