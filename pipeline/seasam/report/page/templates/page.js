"use strict";
for (const picture of document.querySelectorAll(".pictures button")) {
  picture.addEventListener("click", () => picture.closest("figure").classList.toggle("wide"));
}

// The heat map is one stop for the Tab key, and arrows move within it.
const heat = document.querySelector(".heat");
heat.querySelector("button").tabIndex = 0;
heat.addEventListener("keydown", (event) => {
  const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (!move) return;
  event.preventDefault();
  let cell = event.target.closest("td");
  do cell = heat.rows[cell.parentElement.rowIndex + move[0]]?.cells[cell.cellIndex + move[1]];
  while (cell && !cell.querySelector("button"));
  if (!cell) return;
  event.target.tabIndex = -1;
  Object.assign(cell.firstChild, { tabIndex: 0 }).focus();
});

// On a phone a wide table's rows are cards, and each cell needs its column's title.
for (const table of document.querySelectorAll("table.cards")) {
  const titles = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  for (const cell of table.querySelectorAll("tbody td")) cell.dataset.title = titles[cell.cellIndex];
}
