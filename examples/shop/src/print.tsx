import { renderToStaticMarkup } from "react-dom/server";
import { fetchListing } from "./api";
import { server } from "./server";
import { Shop } from "./Shop";

// Prints each page's HTML, for a look without a browser.
for (const page of [1, 2]) {
  console.log(renderToStaticMarkup(<Shop first={await fetchListing(server, page)} transport={server} />));
}
