import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/support/browser.ts";

export default defineConfig({
  testDir: "tests",
  testIgnore: "notes/**",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "dot",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: { launchOptions, viewport: { width: 1280, height: 800 } },
});
