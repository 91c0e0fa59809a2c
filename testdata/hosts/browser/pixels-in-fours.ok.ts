export function alpha(image: ImageData): string {
  const data = image.data;
  let last = "";
  for (let i = 0; i < data.length; i += 4) last = data[i + 3].toFixed();
  return last;
}

export function witness(): boolean {
  return alpha(new ImageData(2, 1)) !== "0";
}
