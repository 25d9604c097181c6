import { expect, test } from "vitest";
import { usePages } from "./bound-page.js";

const open = usePages(`
features:
  f:
    actions:
      count: { title: Count, input: { amount: integer } }
      weigh: { title: Weigh, input: { amount: number } }
`);

function startPalette() {
  kit.bindRoot(start(), document);
  state.palette = document.body.appendChild(kit.createPalette(app));
}

test("the palette asks about a number that it could misread", async () => {
  const { page } = await open("", startPalette);
  const cases = [
    ["de", "count", "1,000", "Amount could be 1000 or 1: write one of these"],
    ["de", "count", "1.000", 1000],
    ["de", "count", "1,0", 1],
    ["de", "count", "1,500", "Amount must be a whole number"],
    ["de", "count", "1,000,000", "Amount must be a whole number"],
    ["de", "weigh", "1,500", 1.5],
    ["en", "count", "-25.000", "Amount could be -25000 or -25: write one of these"],
    ["en", "count", "25,000", 25_000],
    ["en", "count", "10³", "Amount must be a whole number"],
    ["de-CH", "weigh", "1,500", "Amount could be 1500 or 1.5: write one of these"],
    ["de-CH", "weigh", "1’500", 1500],
    ["de-CH", "weigh", "1.500", 1.5],
  ] as const;
  const read = await page.evaluate(
    (all) =>
      all.map(([lang, query, typed]) => {
        document.documentElement.lang = lang;
        state.palette.options = {};
        state.palette.show(query);
        const inside = (selector: string) => state.palette.shadowRoot.querySelector(selector);
        inside("input").dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
        inside("form input").value = typed;
        inside("form").requestSubmit();
        const result = calls.pop()?.input.amount ?? inside("[part=problem]").textContent;
        state.palette.close();
        return result;
      }),
    cases,
  );
  expect(read).toEqual(cases.map(([, , , wanted]) => wanted));
});
