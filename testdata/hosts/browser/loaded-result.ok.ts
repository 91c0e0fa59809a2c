export function textOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = reject;
    reader.onload = (event) => resolve(event.target!.result as string);
    reader.readAsText(file);
  });
}

export async function witness(): Promise<boolean> {
  return (await textOf(new Blob(["a"]))) !== "a";
}
