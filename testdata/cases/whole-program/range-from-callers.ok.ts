// config: {public: []}
export class Tile {
  constructor(readonly terrain: number) {}
  name(): string {
    return ["land", "sea"][this.terrain].trim();
  }
}
const tiles = [new Tile(0)];
export function names(): string[] {
  return tiles.map((tile) => tile.name());
}
export function witness(): boolean {
  tiles.push(new Tile(1));
  return names().length !== 2;
}
