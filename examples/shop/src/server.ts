import type { Transport } from "./api";
import { pageIn } from "./pages";

const stock = [
  { name: "Kettle", price: 2999, discount: 10, photos: ["kettle.jpg", "spout.jpg"], manual: "https://example.com/kettle" },
  { name: "Teapot", price: 1850, discount: 0, photos: ["teapot.jpg"], manual: "https://example.com/teapot" },
  { name: "Strainer", price: 425, discount: 20, photos: ["strainer.jpg"], manual: "https://example.com/strainer" },
];

const PAGE_SIZE = 2;

/** Stands in for a server, so that the example runs without one. */
export const server: Transport = async (path) => {
  const page = pageIn(path.slice(path.indexOf("?")));
  const products = stock.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  return Response.json({ page, pages: Math.ceil(stock.length / PAGE_SIZE), products });
};
