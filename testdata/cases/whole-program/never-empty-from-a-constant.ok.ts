// config: {public: []}
interface Crew { hands: number[] }
const crews: Crew[] = [];
function hire(hand: number): void {
  const hands = [hand];
  crews.push({ hands });
  
}
export function leads(): string[] {
  return crews.map((crew) => crew.hands[0].toFixed());
}
export function witness(): boolean {
  hire(1);
  return leads().length !== 1;
}
