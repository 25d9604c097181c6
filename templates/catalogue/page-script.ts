/** The HTML catalogue's search. An entry is shown if every word is in its text or its section's heading. */
export const SCRIPT = String.raw`
const input = document.querySelector("input");
const status = document.querySelector("[role=status]");
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const indexed = (element) => ({ element, text: fold(element.textContent) });
const links = new Map([...document.querySelectorAll("nav a")].map((link) => [link.hash.slice(1), link]));
// Inner features come first, since a feature stays in the contents while one inside it does.
const sections = [...document.querySelectorAll("section")].reverse().map((element) => ({
  element,
  header: indexed(element.querySelector("header")),
  entries: [...element.querySelectorAll("article")].map(indexed),
}));

function search() {
  const words = fold(input.value).split(/\s+/).filter(Boolean);
  let total = 0;
  for (const { element, header, entries } of sections) {
    const wanted = words.filter((word) => !header.text.includes(word));
    for (const entry of entries) entry.element.hidden = !wanted.every((word) => entry.text.includes(word));
    const count = entries.filter((entry) => !entry.element.hidden).length;
    element.hidden = count === 0 && wanted.length > 0;
    total += count || Number(!element.hidden);
    const link = links.get(element.id);
    link.lastChild.textContent = count || "";
    link.parentElement.hidden = element.hidden && !link.parentElement.querySelector("li:not([hidden])");
  }
  status.textContent = words.length === 0 ? "" : total === 1 ? "1 match" : total + " matches";
}

input.addEventListener("input", () => {
  search();
  scrollTo(0, 0);
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  input.focus();
});
// A link to something that the search hides ends the search.
addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || !document.getElementById(link.hash.slice(1)).closest("[hidden]")) return;
  input.value = "";
  search();
});
if (input.value) search();
`;
