// preset: strict
function counted(_: undefined, __: ClassFieldDecoratorContext<Log>) {
  return function (this: Log, _start: number) { return this.lines.length; };
}
class Log {
  lines = [1];
  @counted count = 1;
  
}
export function witness() { return new Log().count < 0; }
