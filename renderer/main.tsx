import "./app/no-eval";
import "@fontsource-variable/inter";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "@mantine/spotlight/styles.css";
import "./app/global.css";
import { createRoot } from "react-dom/client";
import { App } from "./app/App";
import { connectToMain } from "./app/connect";

connectToMain();
createRoot(document.getElementById("root")!).render(<App />);
