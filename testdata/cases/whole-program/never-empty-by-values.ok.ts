// config: {public: []}
interface Lane { cars: string[] }
const lanes: Lane[] = [{ cars: ["a"] }];
function clear(lane: Lane): void { for (const list of [["b"]]) list.length = 0; void lane; }
export function leaders(): string[] {
  return lanes.map((lane) => lane.cars[0].trim());
}
export function witness(): boolean {
  for (const lane of lanes) clear(lane);
  return leaders().length !== 1;
}
