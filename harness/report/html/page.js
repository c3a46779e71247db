"use strict";
document.documentElement.classList.add("scripted");
const failuresOnly = document.getElementById("failures");
const nameFilter = document.getElementById("name");
const shownCards = () => [...document.querySelectorAll(".card:not([hidden])")];

function applyFilter() {
  const wanted = nameFilter.value.trim().toLowerCase();
  for (const item of document.querySelectorAll("[data-name]")) {
    item.hidden = (failuresOnly.checked && !("fails" in item.dataset)) ||
      !item.dataset.name.toLowerCase().includes(wanted);
  }
  document.getElementById("nothing").hidden =
    document.querySelector(":is(.card, .plain):not([hidden])") !== null;
}

function step(steps, by) {
  const frames = [...steps.querySelectorAll(".frame")];
  const old = frames.findIndex((frame) => frame.classList.contains("current"));
  const now = Math.max(0, Math.min(frames.length - 1, old + by));
  frames.forEach((frame, index) => frame.classList.toggle("current", index === now));
  steps.querySelector("output").textContent = `Step ${now + 1} of ${frames.length}`;
  // Not "disabled": that would drop the keyboard's focus at either end.
  const [previous, next] = steps.querySelectorAll("button");
  previous.setAttribute("aria-disabled", now === 0);
  next.setAttribute("aria-disabled", now === frames.length - 1);
}

function visit(card) {
  if (!card?.matches(".card")) return;
  card.hidden = false;
  card.open = true;
  card.parentElement.closest("details")?.setAttribute("open", "");
  card.querySelector("summary").focus({ preventScroll: true });
  card.scrollIntoView();
}

function stepFocused(by) {
  const steps = document.activeElement.closest(".card[open]")?.querySelector(".steps");
  if (steps) step(steps, by);
}

function visitNeighbour(by) {
  const cards = shownCards();
  visit(cards[cards.indexOf(document.activeElement.closest(".card")) + by]);
}

const keys = new Map([
  ["f", () => failuresOnly.click()],
  ["/", () => nameFilter.focus()],
  ["j", () => visitNeighbour(1)],
  ["k", () => visitNeighbour(-1)],
  ["ArrowLeft", () => stepFocused(-1)],
  ["ArrowRight", () => stepFocused(1)],
]);

document.addEventListener("keydown", (event) => {
  if (event.target === nameFilter || event.ctrlKey || event.metaKey || event.altKey) return;
  if (!keys.has(event.key)) return;
  event.preventDefault();
  keys.get(event.key)();
});
document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-by]")) step(target.closest(".steps"), Number(target.dataset.by));
  const link = target.closest("#matrix a");
  if (link) visit(document.getElementById(link.hash.slice(1)));
});
document.getElementById("filter").addEventListener("input", applyFilter);
document.getElementById("filter").addEventListener("submit", (event) => {
  event.preventDefault();
  visit(shownCards()[0]);
});
window.addEventListener("pageshow", () => {
  applyFilter();
  visit(document.getElementById(location.hash.slice(1)));
});
for (const steps of document.querySelectorAll(".steps")) step(steps, 0);
