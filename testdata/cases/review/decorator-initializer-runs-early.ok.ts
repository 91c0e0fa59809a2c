// preset: strict
function eager(method: (this: Log) => void, context: ClassMethodDecoratorContext<Log>) {
  context.addInitializer(function () { method.call(this); });
}
class Log {
  lines = [1];
  @eager
  start(): void {  }
}
export function witness() { return new Log().lines.length < 0; }
