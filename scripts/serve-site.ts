// Serves a built site for the browser tests, with the command's own server: serve-site.ts FOLDER PORT
import { pathToFileURL } from "node:url";
import { serveSite } from "../solver/cli/serve";

const [folder, port] = process.argv.slice(2);
await serveSite(pathToFileURL(`${folder}/`), Number(port));
