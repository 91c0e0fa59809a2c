// config: {public: []}
interface Order { address: { street: string | null } }
interface Shipment { address: { street: string | null } }
function redact(shipments: Map<string, Shipment>): void { for (const each of shipments.values()) each.address.street = null; }
async function describe(order: Order): Promise<number> {
  if (order.address.street === null) return 0;
  await Promise.resolve();
  return order.address.street.length; // expect: narrowing
}
export async function witness(): Promise<boolean> {
  const order: Order = { address: { street: "a" } };
  const size = describe(order);
  redact(new Map<string, Order>([["a", order]]));
  return (await size) !== 1;
}
