import { createRoot } from "react-dom/client";
import { fetchListing } from "./api";
import { pageIn } from "./pages";
import { server } from "./server";
import { Shop } from "./Shop";

const first = await fetchListing(server, pageIn(location.search));
createRoot(document.body.appendChild(document.createElement("main"))).render(<Shop first={first} transport={server} />);
