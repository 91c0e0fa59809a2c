// config: {public: []}
interface Route { stops: string[] }
const routes: Route[] = [{ stops: ["a"] }];
function add(name: string): void { routes.push({ stops: [] }); void name; }
export function origins(): string[] {
  return routes.map((route) => route.stops[0].trim()); // expect: bounds
}
export function witness(): boolean {
  add("b");
  return origins().length !== 2;
}
