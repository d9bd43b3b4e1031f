import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  build: { outDir: "../riskapp/site/frontend", emptyOutDir: true, chunkSizeWarningLimit: 800 },
  // The browser's own Host header goes through, so that Django finds it equal to the Origin.
  server: { proxy: { "^/(api|static)/": { target: "http://127.0.0.1:8000", changeOrigin: false } } },
});
