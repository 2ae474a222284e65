// Takes the README's picture of the page. Usage: picture.ts OUT.png

import { ADDRESS, launchChromium } from "./browser.ts";

const browser = await launchChromium();
const page = await browser.newPage({
  viewport: { width: 1140, height: 640 },
  deviceScaleFactor: 1.5,
  locale: "en",
});
await page.goto(ADDRESS);
await page.selectOption("#programs", "gcd.br");
await page.click("#tree-tab");
await page.locator(".cm-content .keyword").first().waitFor();
await page.locator(".row", { hasText: "BIN_RELACIONAL" }).hover();
await page.screenshot({ path: process.argv[2] });
await browser.close();
