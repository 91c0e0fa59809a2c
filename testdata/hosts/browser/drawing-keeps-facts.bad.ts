export function draw(context: CanvasRenderingContext2D, points: number[], button: HTMLElement): number {
  if (points.length === 0) return 0;
  context.save();
  context.beginPath();
  context.arc(0, 0, button.getBoundingClientRect().width, 0, Math.PI);
  context.restore();
  window.setTimeout(() => points.pop());
  localStorage.setItem("drawn", "1");
  button.click();
  const [red, , , alpha] = context.getImageData(0, 0, 1, 1).data;
  return red + alpha + points[0]; // expect: bounds
}

export function witness(): boolean {
  const [points, button] = [[1], document.createElement("button")];
  button.onclick = () => points.pop();
  return Number.isNaN(draw(document.createElement("canvas").getContext("2d")!, points, button));
}
