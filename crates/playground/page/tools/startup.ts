// Measures how soon the page is ready, each time in a new browser profile.

import { ADDRESS, launchChromium } from "./browser.ts";

const TRIALS = 9;
/** Each milestone is reached when the page first has such an element. */
const MILESTONES = {
  "ready to type in": ".cm-content:focus",
  "colours and errors": ".cm-content .keyword",
  "output of a link with run": "#output:not(:empty)",
};
const LINK = `#lang=brainiac&src=${encodeURIComponent("execute write 1 done")}&run`;

const browser = await launchChromium();
const trials: Record<string, number>[] = [];
for (let trial = 0; trial < TRIALS; trial++) {
  const page = await browser.newPage();
  await page.addInitScript(`
    window.reached = {};
    new MutationObserver(() => {
      for (const [name, selector] of Object.entries(${JSON.stringify(MILESTONES)})) {
        if (document.querySelector(selector)) reached[name] ??= performance.now();
      }
    }).observe(document, { childList: true, subtree: true });`);
  await page.goto(ADDRESS + LINK);
  await page.waitForFunction(`Object.keys(reached).length === ${Object.keys(MILESTONES).length}`);
  trials.push(await page.evaluate<Record<string, number>>("reached"));
  await page.close();
}
await browser.close();

for (const name of Object.keys(MILESTONES)) {
  const times = trials
    .map((trial) => Math.round(trial[name] ?? NaN))
    .sort((one, other) => one - other);
  console.log(`${name}: median ${times[TRIALS >> 1]} ms, worst ${times.at(-1)} ms`);
}
