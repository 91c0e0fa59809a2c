// config: {public: []}
abstract class Shape { abstract get label(): string | undefined; }
class Dot extends Shape { get label(): string | undefined { return "dot"; } }
class Note extends Shape {
  private text: string | undefined = "note";
  get label(): string | undefined {
    const text = this.text;
    
    return text;
  }
}
const shapes: Shape[] = [new Dot()];
export function labels(): string[] {
  return shapes.map((shape) => (shape.label ? shape.label.trim() : ""));
}
export function witness(): boolean {
  shapes.push(new Note());
  return labels().length !== 2;
}
